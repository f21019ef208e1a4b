"""What kernels need beyond numba's own language. Each has a twin for NUMBA_DISABLE_JIT=1."""

from typing import TYPE_CHECKING, Any, TypeVar

from workbench.solvers.common.jit import INTERPRETED

T = TypeVar("T")

if TYPE_CHECKING or INTERPRETED:
    import numpy as np

    def popcount(word: Any) -> int:
        """The number of bits set."""
        return (int(word) % 2**64).bit_count()

    def lowest_bit(word: Any) -> int:
        """The position of the lowest bit set."""
        return (int(word) & -int(word)).bit_length() - 1

    def bit(position: int) -> Any:
        """The word that has only bit `position` mod 64 set."""
        return np.int64(1) << (position & 63)

    def shared(arrays: T) -> T:
        """A named tuple of arrays, to be passed on by reference.

        numba would copy every array's header at each call, and take twice as long to compile.
        """
        return arrays

else:
    from llvmlite.ir import FunctionType
    from numba import boolean, int64, types
    from numba.core import cgutils
    from numba.core.typing.templates import AttributeTemplate
    from numba.extending import (
        infer_getattr,
        intrinsic,
        lower_getattr_generic,
        models,
        register_model,
    )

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

    @intrinsic
    def shared(_, arrays):
        def generate(_, builder, __, args):
            # Hidden behind an empty instruction, the tuple is one that is never written.
            pointer = cgutils.alloca_once_value(builder, args[0])
            kind = FunctionType(pointer.type, [pointer.type])
            return builder.asm(kind, "", "=r,0,~{memory}", [pointer], side_effect=True)

        return _Shared(arrays)(arrays), generate

    class _Shared(types.Type):
        def __init__(self, fields):
            self.fields = fields
            super().__init__(f"shared {fields.instance_class.__name__}")

        @property
        def key(self):
            return self.fields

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
