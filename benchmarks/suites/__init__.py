"""Each module has `suite(quick)`, and a full-size list `experiments` for `workbench bench`."""
