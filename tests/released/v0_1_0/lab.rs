//! The feature `lab` and the engine crates, and the tables that the release saved.

use super::running::{Sum, Token};
use parsewright::lab::{Method, Parser, RustSource, automata, grammar, lr};
use parsewright::lab::grammar::{Grammar, GrammarFile, Ll1Table, Notation, Sets};
use parsewright::lab::lr::{Action, Algorithm, Analysis, Membership, StateId, Table};

const EXPRESSIONS: &str = include_str!("stored/expression.bnf");
const LEXER: &str = "_ = \\s+\nid = [a-z]+\n\"+\" \"*\" \"(\" \")\"";

fn read(text: &str) -> Grammar {
    text.parse().unwrap()
}

#[test]
fn a_saved_table_loads_whole() {
    let grammar = read(EXPRESSIONS);
    let saved = Table::from_csv(&grammar, include_str!("stored/slr.csv")).unwrap();
    let built = Analysis::new(&grammar, Algorithm::Slr).unwrap();
    assert_eq!(saved.state_count(), 12);
    for state in saved.states() {
        assert!(saved.actions(state).eq(built.table().actions(state)));
        assert!(saved.gotos(state).eq(built.table().gotos(state)));
    }
    assert_eq!(Table::from_csv(&grammar, &built.csv().to_string()).unwrap().state_count(), 12);
    assert!(Table::from_csv(&read("S -> a"), include_str!("stored/slr.csv")).is_err());
}

#[test]
fn automata_by_the_crates_own_path() {
    use parsewright_automata::{Dfa, Diagram, Limits, Nfa, Options, Pattern, Stage};
    let patterns = [Pattern::literal(b"if"), Pattern::regex("[a-z]+", Options::new()).unwrap(), Pattern::caseless("do")];
    let nfa = Nfa::new(&patterns).unwrap();
    let dfa: automata::Dfa = Dfa::new(&nfa).unwrap().minimize();
    let winner = |text: &str| dfa.accept(text.bytes().try_fold(dfa.start(), |state, byte| dfa.next(state, byte))?);
    assert_eq!(["if", "iffy", "Do", "42"].map(winner), [Some(0), Some(1), Some(2), None]);
    assert!(Dfa::with_limits(&nfa, Limits::new().dfa_states(2)).is_err());
    assert!(Pattern::regex("(", Options::new()).is_err());

    let textbook = Pattern::regex("(a|b)*abb", Options::new()).unwrap();
    let states = |stage| Diagram::new(&textbook, stage, Limits::new()).unwrap().states().len();
    assert_eq!([Stage::Nfa, Stage::Dfa, Stage::Minimal].map(states), [11, 5, 4]);
}

#[test]
fn lexer_files() {
    use automata::{COptions, Lexer, Notation};
    let lex = "D [0-9]\n%x C\n%%\n{D}+ return NUM;\n\"+\" return '+';\n\"{\" BEGIN(C);\n<C>\"}\" BEGIN(INITIAL);\n<C>. ;\n\" \" ;\n";
    let plain = "let d = [0-9]\nNUM = {d}+\n\"+\"\n_ = \\{[^}]*\\}| ?\\s";
    for (text, notation, plus) in [(lex, Notation::Lex, "'+'"), (plain, Notation::Plain, "+")] {
        let lexer = Lexer::read(text).unwrap();
        let tokens: Vec<_> = lexer.scan("12 {x}+?").map(|token| match token {
            Ok(token) => Ok((token.rule, token.name, token.span)),
            Err(error) => Err(error.span()),
        }).collect();
        assert_eq!((lexer.notation(), tokens), (notation, vec![Ok((1, "NUM", 0..2)), Ok((2, plus, 6..7)), Err(7..8)]));
        assert!(lexer.sampler(7).token("NUM").unwrap().bytes().all(|byte| byte.is_ascii_digit()));
        assert!(lexer.to_c(&COptions::new().main(true).prefix("mine").unwrap()).contains("mine_"));
    }
    assert_eq!(Lexer::read("a = x\nb = (").unwrap_err().line(), 2);
}

#[test]
fn grammar_files() {
    let yacc = "%token <n> NUM 300 \"number\"\n%left '+'\n%expect 0\n%define lr.type ielr\n%%\ne: e '+' e { add(); } | NUM;";
    let file = GrammarFile::read(yacc).unwrap();
    let number = file.terminal("number").unwrap();
    assert_eq!((file.notation(), file.expect(), Algorithm::for_file(&file)), (Notation::Yacc, Some(0), Algorithm::Ielr));
    assert_eq!((file.number(number), file.type_tag(number)), (Some(300), Some("n")));
    assert!(file.action(grammar::ProductionId::new(1)).unwrap().contains("add();"));
    assert!(Analysis::new(file.grammar(), Algorithm::Ielr).unwrap().table().conflicts().is_empty());
    assert!(RustSource::new(&file, None).unwrap().to_string().contains("grammar!"));

    assert_eq!(read("S->aSb|@").to_string(), "S -> a S b | ε\n");
    assert_eq!(read("<s> ::= x <s> | y").productions().len(), 3);
    assert_eq!(GrammarFile::read_as("S->ab", Notation::Bnf).unwrap().grammar().terminals().len(), 2);
    assert_eq!(GrammarFile::read("%%\ns: a\n%oops").unwrap_err().line(), 3);
    assert_eq!(grammar::decode(b"\xFF\xFES\0-\0>\0a\0"), "S->a");
}

#[test]
fn sets_transforms_and_ll1() {
    let grammar = read(EXPRESSIONS);
    let (sets, term) = (Sets::new(&grammar), grammar.nonterminal("T").unwrap());
    let names = |set: &grammar::TerminalSet| set.iter().map(|terminal| grammar.name(terminal)).collect::<Vec<_>>();
    assert_eq!((sets.nullable(term), names(sets.first(term)), names(sets.follow(term))), (false, vec!["(", "id"], vec!["$", "+", "*", ")"]));
    assert_eq!(grammar::Analysis::new(&grammar).left_recursion().len(), 2);
    assert!(!Ll1Table::new(&grammar).is_ll1());
    let predictive = grammar.remove_left_recursion().unwrap().left_factor();
    let tree = Ll1Table::new(&predictive).parse(["id", "+", "id"].map(|name| predictive.terminal(name).unwrap())).unwrap();
    assert_eq!(tree.root().name(), "E");
    assert_eq!(read("S -> A\nA -> a\nB -> b").remove_units().unwrap().remove_useless().to_string(), "S -> a\n");
    assert!(read("S -> a A\nA -> b | ε").remove_empty().unwrap().productions().iter().all(|rule| !rule.right().is_empty()));
    assert_eq!(grammar::Generator::new(&grammar, 1).shortest_length(), Some(1));
}

#[test]
fn tables_and_conflicts_by_the_crates_own_paths() {
    let mut builder = parsewright_grammar::GrammarBuilder::new();
    let (plus, number, sum) = (builder.terminal("+"), builder.terminal("n"), builder.nonterminal("Sum"));
    let add = builder.production(sum, vec![sum.into(), plus.into(), sum.into()]);
    builder.production(sum, vec![number.into()]);
    let grammar = builder.build(sum);
    let automaton = parsewright_lr::Automaton::new(&grammar, Algorithm::Ielr).unwrap();
    let table = parsewright_lr::Table::new(&grammar, &automaton);
    assert_eq!((table.state_count(), table.shift_reduce_count(), table.reduce_reduce_count()), (5, 1, 0));
    assert_eq!(table.action(StateId::START, number), Some(Action::Shift(StateId::new(2))));
    let explanations = lr::explain(&grammar, &automaton, &table);
    assert!(explanations[0].is_ambiguity() && explanations[0].productions().contains(&add));

    let pairs = read("S -> C C\nC -> c C | d");
    let states = |algorithm| Analysis::new(&pairs, algorithm).unwrap().item_sets().iter().len();
    assert_eq!([Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(states), [7, 7, 7, 7, 10]);
    let refusal = Analysis::with_options(&pairs, Algorithm::Lr1, lr::Options::new().state_limit(3));
    assert_eq!(refusal.unwrap_err().state_limit(), 3);
    let classes = lr::Classes::new(&read("S -> L = R | R\nL -> * R | id\nR -> L")).unwrap();
    assert_eq!([Algorithm::Slr, Algorithm::Lalr].map(|each| classes.membership(each)), [Membership::No, Membership::Yes]);
}

#[test]
fn the_interpreter() {
    let parser = Parser::read(EXPRESSIONS, Algorithm::Lalr).unwrap().read_lexer(LEXER).unwrap();
    let parse = parser.parse("a * b");
    assert_eq!(parse.productions().iter().map(|id| id.index()).collect::<Vec<_>>(), [6, 4, 6, 3, 2]);
    assert_eq!((parse.trace().steps().len(), parse.tokens().count()), (9, 3));
    let tree = parse.into_tree().unwrap();
    assert_eq!((tree.root().name(), tree.root().span(), tree.nodes().len()), ("E", 0..5, 8));
    assert!(tree.svg().to_string().contains("<svg") && tree.dot().to_string().contains("graph"));
    assert_eq!(parser.parse("a * * b").errors()[0].span().range(), 4..5);
    for text in parser.sentences(7, 20).take(10) {
        assert!(parser.parse(&text.unwrap()).errors().is_empty());
    }
    assert!(Parser::read(EXPRESSIONS, Method::Ll1).is_err());
    assert!(Parser::read("S -> a S | b", Method::Ll1).unwrap().parse("a a b").errors().is_empty());
}

#[test]
fn a_compiled_grammar() {
    assert_eq!(Sum::rules().grammar().productions().len(), 5);
    let tree = Sum::rules().parse_tree("(1)", Token::lexer("(1)")).unwrap();
    let parser = Sum::rules().interpreter().unwrap();
    let printed = "Sum\n  Term\n    \"(\"\n    Sum\n      Term\n        Number \"1\"\n    \")\"\n";
    assert_eq!([tree.to_string(), parser.parse("(1)").tree().unwrap().to_string()], [printed; 2]);
}
