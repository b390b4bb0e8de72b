mod planes;
mod sampling;
