"""The cases in L (Sections 4 and 5, and Lemma 3.1), on a machine whose work space is measured."""
