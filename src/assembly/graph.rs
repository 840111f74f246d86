//! Prototypes, instances, and how often each occurs.

pub(crate) use glam::DAffine3 as Placement;

/// The most levels that an assembly may have.
const MAX_DEPTH: usize = 256;

/// The most occurrences that an assembly may have once every instance is expanded.
const MAX_OCCURRENCES: u64 = 100_000_000;

/// Names a [`Prototype`] of an [`Assembly`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PrototypeId(pub(crate) usize);

/// The products of a model, and where each is used. It has no cycles.
#[derive(Clone, Debug)]
pub struct Assembly {
    prototypes: Vec<Prototype>,
    roots: Vec<PrototypeId>,
}

/// A part or sub-assembly, described once however often it is used.
#[derive(Clone, Debug, Default)]
pub struct Prototype {
    pub(crate) name: String,
    /// The record that defines it, and the position of its file among those read.
    pub(crate) entity: u64,
    pub(crate) file: usize,
    pub(crate) parts: Vec<usize>,
    pub(crate) instances: Vec<Instance>,
    /// The file that is said to hold its shape.
    pub(crate) external: Option<String>,
    pub(crate) quantity: u64,
}

/// One use of a prototype within another.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) name: String,
    /// The records that name the prototype on this use's behalf.
    pub(crate) records: Vec<u64>,
    pub(crate) prototype: PrototypeId,
    pub(crate) placement: Placement,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum BadAssembly {
    #[error("the assembly is circular: \"{0}\" contains itself; export it again")]
    Circular(String),
    #[error("the assembly is more than {MAX_DEPTH} levels deep, which is the limit; export its parts on their own")]
    TooDeep,
    #[error(
        "the assembly has more than {MAX_OCCURRENCES} instances, which is the limit; export its parts on their own"
    )]
    TooMany,
}

impl Assembly {
    /// Counts occurrences from the roots: those of the first `candidates` prototypes that no other uses.
    pub(crate) fn new(mut prototypes: Vec<Prototype>, candidates: usize) -> Result<Self, BadAssembly> {
        let mut users = vec![0_usize; prototypes.len()];
        for instance in prototypes.iter().flat_map(|prototype| &prototype.instances) {
            users[instance.prototype.0] += 1;
        }
        let roots: Vec<_> = (0..candidates).filter(|&at| users[at] == 0).map(PrototypeId).collect();
        for root in &roots {
            prototypes[root.0].quantity = 1;
        }
        let mut ready: Vec<_> = (0..prototypes.len()).filter(|&at| users[at] == 0).collect();
        let mut depths = vec![1; prototypes.len()];
        let mut occurrences = 0;
        while let Some(parent) = ready.pop() {
            for at in 0..prototypes[parent].instances.len() {
                let child = prototypes[parent].instances[at].prototype.0;
                prototypes[child].quantity += prototypes[parent].quantity;
                occurrences += prototypes[parent].quantity;
                depths[child] = depths[child].max(depths[parent] + 1);
                if depths[child] > MAX_DEPTH {
                    return Err(BadAssembly::TooDeep);
                }
                if occurrences > MAX_OCCURRENCES {
                    return Err(BadAssembly::TooMany);
                }
                users[child] -= 1;
                if users[child] == 0 {
                    ready.push(child);
                }
            }
        }
        match on_cycle(&prototypes, &users) {
            Some(prototype) => Err(BadAssembly::Circular(prototype.name.clone())),
            None => Ok(Self { prototypes, roots }),
        }
    }

    /// The prototypes that nothing else contains.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let assembly = model.assembly();
    /// assert_eq!(assembly[assembly.roots()[0]].name(), "chassis");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn roots(&self) -> &[PrototypeId] {
        &self.roots
    }

    /// Every prototype that occurs under a root, once.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let assembly = model.assembly();
    /// assert_eq!(assembly.prototypes().count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn prototypes(&self) -> impl Iterator<Item = (PrototypeId, &Prototype)> {
        let all = self.prototypes.iter().enumerate();
        all.filter(|(_, prototype)| prototype.quantity > 0).map(|(at, prototype)| (PrototypeId(at), prototype))
    }
}

/// A prototype that contains itself. Those that still have `users` lie on a cycle or below one.
fn on_cycle<'a>(prototypes: &'a [Prototype], users: &[usize]) -> Option<&'a Prototype> {
    let stuck = || (0..prototypes.len()).filter(|&at| users[at] > 0);
    let mut user = vec![0; prototypes.len()];
    for parent in stuck() {
        for instance in &prototypes[parent].instances {
            user[instance.prototype.0] = parent;
        }
    }
    Some(&prototypes[stuck().fold(stuck().next()?, |at, _| user[at])])
}

impl std::ops::Index<PrototypeId> for Assembly {
    type Output = Prototype;

    fn index(&self, id: PrototypeId) -> &Prototype {
        &self.prototypes[id.0]
    }
}

impl Prototype {
    /// The product's name.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let assembly = model.assembly();
    /// let chassis = &assembly[assembly.roots()[0]];
    /// assert_eq!(chassis.name(), "chassis");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How often it occurs in the whole model.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let (_, wheel) = model.assembly().prototypes().find(|(_, it)| it.name() == "wheel").unwrap();
    /// assert_eq!(wheel.quantity(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn quantity(&self) -> u64 {
        self.quantity
    }

    /// Its own bodies, as positions in [`Model::parts`](crate::Model::parts).
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let (_, wheel) = model.assembly().prototypes().find(|(_, it)| it.name() == "wheel").unwrap();
    /// assert_eq!(model.parts()[wheel.parts()[0]].face_count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    /// The prototypes that it contains directly, one entry a use.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let (_, axle) = model.assembly().prototypes().find(|(_, it)| it.name() == "axle").unwrap();
    /// assert_eq!(axle.instances().len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn instances(&self) -> &[Instance] {
        &self.instances
    }
}

impl Instance {
    /// The name of this use, which may be empty.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let assembly = model.assembly();
    /// let chassis = &assembly[assembly.roots()[0]];
    /// assert_eq!(chassis.instances()[0].name(), "front");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is used.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let assembly = model.assembly();
    /// let chassis = &assembly[assembly.roots()[0]];
    /// assert_eq!(assembly[chassis.instances()[0].prototype()].name(), "axle");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn prototype(&self) -> PrototypeId {
        self.prototype
    }

    /// The rows of the matrix that takes a point `(x, y, z, 1)` of the prototype into its parent, in millimetres.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let assembly = model.assembly();
    /// let chassis = &assembly[assembly.roots()[0]];
    /// assert_eq!(chassis.instances()[0].placement().map(|row| row[3]), [100.0, 0.0, 30.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn placement(&self) -> [[f64; 4]; 3] {
        let columns = self.placement.to_cols_array_2d();
        // Adding zero turns -0 into 0.
        [0, 1, 2].map(|row| columns.map(|column| column[row] + 0.0))
    }
}
