mod lattices;
mod properties;
mod reading;
mod styles;
