//! Plate scripts with workbooks.
