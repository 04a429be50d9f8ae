//! Generating data, and standing in for checktestdata.
