//! The steps from a body as its file states it to a shape that can be trusted.

use super::body::Body;
use super::shape::Shape;

impl<'a> Shape<'a> {
    pub fn new(body: &'a Body) -> Self {
        let mut shape = Self::as_stated(body);
        shape.sew();
        shape.orient();
        shape
    }
}
