//! What the shop's presses and punches can do. The values, and their reasons, are in `catalog/sheet-metal.feat`.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub thickest_sheet: f64,
    pub thickest_closed_box: f64,
    /// In thicknesses, on the inside.
    pub largest_box_radius: f64,
    pub widest_stud: f64,
    pub widest_punch: f64,
    /// In thicknesses.
    pub longest_tab: f64,
    /// In thicknesses.
    pub widest_tab: f64,
    /// As a multiple of the area of its tab.
    pub widest_tab_window: f64,
    pub steepest_blade: f64,
    pub least_hem_angle: f64,
    pub k_factor: f64,
}

impl Limits {
    /// `constant` gives the catalog's constant of that name, in millimetres or radians. Every catalog has these.
    pub fn new(constant: impl Fn(&str) -> Option<f64>) -> Self {
        let constant = |name| constant(name).unwrap_or_default();
        Self {
            thickest_sheet: constant("thickest_sheet"),
            thickest_closed_box: constant("thickest_closed_box"),
            largest_box_radius: constant("largest_box_radius"),
            widest_stud: constant("widest_stud"),
            widest_punch: constant("widest_punch"),
            longest_tab: constant("longest_tab"),
            widest_tab: constant("widest_tab"),
            widest_tab_window: constant("widest_tab_window"),
            steepest_blade: constant("steepest_blade"),
            least_hem_angle: constant("least_hem_angle"),
            k_factor: constant("k_factor"),
        }
    }
}
