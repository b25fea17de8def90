//! One start symbol's way through the stages.

use crate::diagnostics::Diagnostics;
use crate::model::{DefinitionId, Model, Scope};
use crate::plan::{DirectPlan, Drops, Storage};
use crate::productions::Productions;
use crate::syntax::settings::ParserForm;
use crate::tables::Tables;
use crate::{editor, local};

/// The result of every stage. [`to_rust`](Self::to_rust) writes it out.
pub struct Parser<'a> {
    pub model: Model<'a>,
    pub productions: Productions,
    /// `None` after a mistake.
    pub tables: Option<Tables>,
    pub storage: Storage,
    pub drops: Drops,
    /// `None` for a parser that runs by table.
    pub direct: Option<DirectPlan>,
}

impl<'a> Parser<'a> {
    /// `scope` must have every definition that its start symbol needs.
    pub fn new(scope: &'a Scope, diagnostics: &mut Diagnostics) -> Self {
        let model = Model::new(scope, diagnostics);
        // An anchor has only a part of a grammar, and the real start symbol judges the whole.
        let is_part = local::is_anchor(scope.path(DefinitionId::START));
        let mut unheard = Diagnostics::default();
        let diagnostics = if is_part { &mut unheard } else { diagnostics };
        let productions = Productions::new(&model, diagnostics);
        model.scales.check(scope, &model.used, diagnostics);
        // A grammar that lost a rule to a mistake would have conflicts that the user never wrote.
        let is_whole = diagnostics.is_empty() && !scope.has_mistakes() && !is_part;
        let storage = Storage::new(&model, &productions);
        let tables = is_whole
            .then(|| Tables::new(&model, &productions, &storage.is_idle, diagnostics))
            .flatten()
            // An editor wants them only for their conflicts.
            .filter(|_| !editor::is_running());
        // Direct code takes its tokens straight from a text, so none from elsewhere or through a pass.
        let lexer = &scope.tokens.lexer;
        let form = match lexer.external.is_some() || lexer.pass.is_some() {
            true => Some(ParserForm::Tables),
            false => scope.start().settings.code,
        };
        let plan = |tables| DirectPlan::new(&productions.grammar, tables, &storage, lexer, form);
        let direct = tables.as_ref().and_then(plan);
        // After a mistake, code for dropping could only repeat rustc's complaints about the fields.
        let drops = tables
            .as_ref()
            .map(|_| Drops::new(&model))
            .unwrap_or_default();
        Self {
            model,
            drops,
            productions,
            tables,
            storage,
            direct,
        }
    }
}
