# mypy: ignore-errors
"""The compiled twins of `intrinsics.py`. They write LLVM's code, for which there are no types."""

from functools import cache

from numba import boolean, int64, njit, types
from numba.extending import intrinsic


@intrinsic
def popcount(_, word):
    return int64(int64), lambda _, builder, __, args: builder.ctpop(args[0])


@intrinsic
def lowest_bit(_, word):
    def generate(context, builder, _, args):
        return builder.cttz(args[0], context.get_constant(boolean, False))

    return int64(int64), generate


@intrinsic
def bit(_, position):
    def generate(_, builder, __, args):
        return builder.shl(args[0].type(1), builder.and_(args[0], args[0].type(63)))

    return int64(int64), generate


@njit
def by_value(arrays):
    """`shared`, where numba's internals are not what we expect."""
    return arrays


@cache
def by_reference():
    """`shared`: a type that points to a named tuple, and whose fields are loaded on demand."""
    from llvmlite.ir import FunctionType
    from numba.core import cgutils
    from numba.core.typing.templates import AttributeTemplate
    from numba.extending import infer_getattr, lower_getattr_generic, models, register_model

    @intrinsic
    def shared(_, arrays):
        def generate(_, builder, __, args):
            # Hidden behind an empty instruction, the tuple is one that is never written.
            pointer = cgutils.alloca_once_value(builder, args[0])
            kind = FunctionType(pointer.type, [pointer.type])
            return builder.asm(kind, "", "=r,0,~{memory}", [pointer], side_effect=True)

        return _Shared(arrays)(arrays), generate

    @register_model(_Shared)
    class _Pointer(models.PrimitiveModel):
        def __init__(self, manager, kind):
            super().__init__(manager, kind, manager[kind.fields].get_value_type().as_pointer())

    @infer_getattr
    class _FieldType(AttributeTemplate):
        key = _Shared

        def generic_resolve(self, kind, name):
            field = kind.fields[kind.fields.fields.index(name)]
            return _Shared(field) if isinstance(field, types.BaseNamedTuple) else field

    @lower_getattr_generic(_Shared)
    def _field(_, builder, kind, pointer, name):
        at = kind.fields.fields.index(name)
        field = cgutils.gep_inbounds(builder, pointer, 0, at)
        if isinstance(kind.fields[at], types.BaseNamedTuple):
            return field
        header = builder.load(field)
        header.set_metadata("invariant.load", builder.module.add_metadata([]))
        return header

    return shared


class _Shared(types.Type):
    def __init__(self, fields):
        self.fields = fields
        super().__init__(f"shared {fields.instance_class.__name__}")

    @property
    def key(self):
        return self.fields
