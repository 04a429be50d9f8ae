//! NGLess with its files.
