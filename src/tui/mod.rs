//! The terminal app: event → action → update → draw.
