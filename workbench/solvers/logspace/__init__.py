"""The cases in L (Sections 4 and 5), on a machine whose work space is measured."""
