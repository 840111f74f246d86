//! Where the shop draws its lines. The values, and their reasons, are constants of the catalog.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// Of the part's width.
    pub widest_bevel_share: f64,
    pub widest_lead_in: f64,
    pub slight_draft: f64,
    pub largest_draft: f64,
    pub least_depth: f64,
    pub largest_lone_round: f64,
    /// In floor areas over perimeters.
    pub widest_rim_gap: f64,
    /// In its widths.
    pub deepest_ledge: f64,
    pub plate_ratio: f64,
    pub whole_bore: f64,
    pub broken_out_bore: f64,
}

impl Limits {
    /// `constant` gives the catalog's constant of that name, in millimetres or radians. Every catalog has these.
    pub fn new(constant: impl Fn(&str) -> Option<f64>) -> Self {
        let constant = |name| constant(name).unwrap_or_default();
        Self {
            widest_bevel_share: constant("widest_chamfer_share"),
            widest_lead_in: constant("widest_lead_in"),
            slight_draft: constant("slight_draft"),
            largest_draft: constant("largest_draft"),
            least_depth: constant("least_depth"),
            largest_lone_round: constant("largest_lone_fillet"),
            widest_rim_gap: constant("widest_rim_gap"),
            deepest_ledge: constant("deepest_step"),
            plate_ratio: constant("plate_ratio"),
            whole_bore: constant("whole_bore"),
            broken_out_bore: constant("broken_out_bore"),
        }
    }
}
