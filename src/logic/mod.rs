//! Techniques, their explanations and ratings.
