use insta::assert_snapshot;
use parsewright_grammar::{Ll1Error, Ll1Table, Move, Symbol, Terminal};

use crate::oracle::{self, EXPRESSIONS, chain, grammar, random_grammars, tokens};

fn expressions() -> Ll1Table {
    Ll1Table::new(&grammar(EXPRESSIONS).remove_left_recursion().unwrap())
}

#[test]
fn the_dragon_books_table() {
    assert_snapshot!(expressions(), @r"
    nonterminal  +             *             (           )        id         $
    -----------  ------------  ------------  ----------  -------  ---------  -------
    E                                        E -> T E'            E -> T E'
    E'           E' -> + T E'                            E' -> ε             E' -> ε
    T                                        T -> F T'            T -> F T'
    T'           T' -> ε       T' -> * F T'              T' -> ε             T' -> ε
    F                                        F -> ( E )           F -> id
    ");
    assert_snapshot!(expressions().csv(), @r"
    nonterminal,'+,*,(,),id,$
    E,,,E -> T E',,E -> T E',
    E',E' -> + T E',,,E' -> ε,,E' -> ε
    T,,,T -> F T',,T -> F T',
    T',T' -> ε,T' -> * F T',,T' -> ε,,T' -> ε
    F,,,F -> ( E ),,F -> id,
    ");
}

#[test]
fn the_dragon_books_trace() {
    let table = expressions();
    assert_snapshot!(table.parse_traced(tokens(table.grammar(), "id + id * id")).1, @r"
    step  symbols      input           action
    ----  -----------  --------------  --------------------
    1     $ E          id + id * id $  predict E -> T E'
    2     $ E' T       id + id * id $  predict T -> F T'
    3     $ E' T' F    id + id * id $  predict F -> id
    4     $ E' T' id   id + id * id $  match id
    5     $ E' T'      + id * id $     predict T' -> ε
    6     $ E'         + id * id $     predict E' -> + T E'
    7     $ E' T +     + id * id $     match +
    8     $ E' T       id * id $       predict T -> F T'
    9     $ E' T' F    id * id $       predict F -> id
    10    $ E' T' id   id * id $       match id
    11    $ E' T'      * id $          predict T' -> * F T'
    12    $ E' T' F *  * id $          match *
    13    $ E' T' F    id $            predict F -> id
    14    $ E' T' id   id $            match id
    15    $ E' T'      $               predict T' -> ε
    16    $ E'         $               predict E' -> ε
    17    $            $               accept
    ");
}

#[test]
fn conflicts_are_explained() {
    let explained = |text| {
        Ll1Table::new(&grammar(text))
            .conflicts()
            .map(|conflict| conflict.to_string())
            .collect::<String>()
    };
    let texts = [
        "S->iSS'|a, S'->eS|@",
        "S->Sa|b",
        "S -> a b | a c",
        "S->A|a, A->a",
        "S->A|@, A->@",
        "S->a|a",
    ];
    assert_snapshot!(texts.map(explained).concat(), @r"
    FIRST/FOLLOW conflict in S' on e
      S' -> e S   can begin with e
      S' -> ε   can be empty, and e can follow S'
      help: one token cannot tell whether this part is there; rewrite the rules that use it
    FIRST/FIRST conflict in S on b
      S -> S a   can begin with b
      S -> b   can begin with b
      help: remove the left recursion
    FIRST/FIRST conflict in S on a
      S -> a b   can begin with a
      S -> a c   can begin with a
      help: factor out the common prefix
    FIRST/FIRST conflict in S on a
      S -> A   can begin with a
      S -> a   can begin with a
      help: expand the leading nonterminals, then factor out the common prefix
    FOLLOW/FOLLOW conflict in S on $
      S -> A   can be empty, and $ can follow S
      S -> ε   can be empty, and $ can follow S
      help: leave only one way to derive the empty string
    FIRST/FIRST conflict in S on a
      S -> a   can begin with a
      S -> a   can begin with a
      help: remove the repeated alternative
    ");
    assert_eq!(
        Ll1Table::new(&grammar("S->Sa|b")).parse([Terminal::END]),
        Err(Ll1Error::Conflicts)
    );
}

#[test]
fn an_error_lists_what_empty_productions_passed_over() {
    let table = expressions();
    let message = |input| {
        table
            .parse(tokens(table.grammar(), input))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(message("id )"), "expected +, * or end of input, found )");
    assert_eq!(message("( id"), "expected +, * or ), found end of input");
}

#[test]
fn parses_and_errors_agree_with_enumeration() {
    const LENGTH: usize = 4;
    let mut tables = 0;
    for grammar in random_grammars(900).map(|grammar| grammar.remove_useless()) {
        let table = Ll1Table::new(&grammar);
        assert_eq!(table.is_ll1(), table.conflicts().next().is_none());
        if !table.is_ll1() || grammar.productions().len() < 3 {
            continue;
        }
        tables += 1;
        let sentences = oracle::language(&grammar, LENGTH);
        let beginnings = oracle::beginnings(&grammar, LENGTH + 1);
        let mut inputs = vec![Vec::new()];
        while let Some(input) = inputs.pop() {
            match table.parse(input.clone()) {
                Ok(tree) => {
                    assert!(sentences.contains(&input), "{grammar}");
                    let leaves = tree.nodes().filter(|node| node.production().is_none());
                    assert!(
                        leaves
                            .map(|leaf| leaf.symbol())
                            .eq(input.iter().map(|&t| Symbol::from(t)))
                    );
                }
                Err(Ll1Error::Syntax {
                    position,
                    found,
                    expected,
                    ..
                }) => {
                    let before = &input[..position];
                    let next = beginnings
                        .iter()
                        .filter_map(|beginning| beginning.strip_prefix(before));
                    let mut next: Vec<_> = next
                        .map(|rest| rest.first().copied().unwrap_or(Terminal::END))
                        .collect();
                    next.sort_by_key(|&terminal| (terminal == Terminal::END, terminal));
                    next.dedup();
                    assert_eq!(expected, next, "{grammar}{input:?}");
                    assert!(
                        !next.is_empty() && !next.contains(&found) && !sentences.contains(&input)
                    );
                }
                Err(other) => panic!("{other}"),
            }
            let longer = grammar
                .terminals()
                .skip(1)
                .map(|terminal| [&input[..], &[terminal]].concat());
            inputs.extend(longer.filter(|longer| longer.len() <= LENGTH));
        }
    }
    assert!(tables > 100, "{tables}");
}

#[test]
fn a_trace_runs_until_it_meets_a_conflict() {
    let table = Ll1Table::new(&grammar("S->iSS'|a, S'->eS|@"));
    assert_snapshot!(table.trace(tokens(table.grammar(), "i a e a")), @r"
    step  symbols   input      action
    ----  --------  ---------  -------------------
    1     $ S       i a e a $  predict S -> i S S'
    2     $ S' S i  i a e a $  match i
    3     $ S' S    a e a $    predict S -> a
    4     $ S' a    a e a $    match a
    5     $ S'      e a $      conflict
    ");
    let without_else = tokens(table.grammar(), "i a");
    assert_eq!(table.parse_traced(without_else).0, Err(Ll1Error::Conflicts));
}

#[test]
fn a_trace_that_meets_no_conflict_has_the_right_verdict() {
    const LENGTH: usize = 3;
    let (mut accepted, mut refused, mut stopped) = (0, 0, 0);
    for grammar in random_grammars(300).map(|grammar| grammar.remove_useless()) {
        let table = Ll1Table::new(&grammar);
        if table.is_ll1() {
            continue;
        }
        let sentences = oracle::language(&grammar, LENGTH);
        let mut inputs = vec![Vec::new()];
        while let Some(input) = inputs.pop() {
            let trace = table.trace(input.clone());
            for step in trace.steps() {
                let choices = match step.symbols().next() {
                    Some(Symbol::Nonterminal(top)) => table.cell(top, step.remaining()[0]).count(),
                    _ => 0,
                };
                assert_eq!(choices > 1, step.action() == Move::Conflict, "{grammar}");
            }
            match (
                trace.steps().next_back().unwrap().action(),
                sentences.contains(&input),
            ) {
                (Move::Accept, true) => accepted += 1,
                (Move::Error, false) => refused += 1,
                (Move::Conflict, _) => stopped += 1,
                _ => panic!("{grammar}{trace}"),
            }
            if input.len() < LENGTH {
                let terminals = grammar.terminals().skip(1);
                inputs.extend(terminals.map(|terminal| [&input[..], &[terminal]].concat()));
            }
        }
    }
    assert!(
        accepted > 30 && refused > 500 && stopped > 500,
        "{accepted} {refused} {stopped}"
    );
}

#[test]
fn a_long_list_takes_linear_room() {
    let table = Ll1Table::new(&grammar("S->aSb|@"));
    let (a, b) = ("a ".repeat(10_000), "b ".repeat(10_000));
    let (tree, trace) = table.parse_traced(tokens(table.grammar(), &(a + &b)));
    let tree = tree.unwrap();
    assert_eq!(trace.steps().map(|step| step.depth()).max(), Some(10_002));
    assert_eq!(trace.steps().next_back().unwrap().action(), Move::Accept);
    for text in [
        trace.to_string(),
        tree.to_string(),
        tree.leftmost_derivation().to_string(),
        tree.rightmost_derivation().to_string(),
    ] {
        assert!(text.lines().count() <= 30_004 && text.lines().all(|line| line.len() < 120));
    }
    assert_eq!(tree.layout().placements().len(), 30_001);
}

#[test]
fn an_exponential_tree_is_refused() {
    let table = Ll1Table::new(&chain(60, |next| format!("{next} {next}"), "ε"));
    assert_eq!(table.parse(Vec::<Terminal>::new()), Err(Ll1Error::TooLarge));
}
