//! `pentaglot setup`.
