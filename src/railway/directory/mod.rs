//! Finding a station: by a typed name, by its id, or by where it is.
