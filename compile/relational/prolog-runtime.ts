/** The part of every emitted program that does not depend on the grammar. */
export const PROLOG_RUNTIME = `
% morphology(?Lexical, ?Surface) relates two atoms, of which one must be given.
morphology(Lexical, Surface) :-
    distinct(Lexical-Surface, morphology(Lexical, Surface, _)).

% morphology(?Lexical, ?Surface, -Features) also gives each sorted list of features that the lexicon has for Lexical.
morphology(Lexical, Surface, Features) :-
    distinct(Lexical-Surface, (
        given_stream(Lexical, LexicalStream),
        given_stream(Surface, SurfaceStream),
        in_lexicon(LexicalStream),
        morphology(LexicalStream, SurfaceStream, ['#'], ['#']),
        stream_atom(LexicalStream, Lexical),
        stream_atom(SurfaceStream, Surface))),
    distinct(Features, features(Lexical, Features)).

given_stream(Atom, _) :- var(Atom), !.
given_stream(Atom, Stream) :- atom_chars(Atom, Chars), append(Chars, ['#'], Stream).

stream_atom(Stream, Atom) :- once(append(Chars, ['#'], Stream)), atom_chars(Atom, Chars).

% starts(+Pattern, ?Stream, ?Verdict): Verdict is true if Stream starts with Pattern, and false if not.
% It waits for as much of Stream as it needs, which makes negation safe in both directions.
starts(Pattern, Stream, Verdict) :- watch([[Pattern]], Stream, Verdict).

watch(Agendas, Stream, Verdict) :-
    findall(Next, (member(Agenda, Agendas), next(Agenda, Next)), Found),
    sort(Found, Nexts),
    (   memberchk(done, Nexts) -> Verdict = true
    ;   Nexts == [] -> Verdict = false
    ;   freeze(Stream, look(Stream, Nexts, Verdict))
    ).

look([], _, false).
look([Char|Rest], Nexts, Verdict) :-
    freeze(Char, (
        findall(Agenda, (member(Class-Agenda, Nexts), fits(Class, Char)), Agendas),
        watch(Agendas, Rest, Verdict))).

% next(+Agenda, -Next): a list of patterns is done, or needs a character of a class and then the rest.
next([], done).
next([in(Chars)|Rest], in(Chars)-Rest).
next([in(Char, Chars)|Rest], in([Char])-Rest) :- memberchk(Char, Chars).
next([not(Chars)|Rest], not(Chars)-Rest).
next([sequence(Parts)|Rest], Next) :- append(Parts, Rest, Agenda), next(Agenda, Next).
next([choice(Parts)|Rest], Next) :- member(Part, Parts), next([Part|Rest], Next).
next([plus(Part)|Rest], Next) :-
    next([Part], First),
    (   First = Class-Inner
    ->  append(Inner, [choice([sequence([]), plus(Part)])|Rest], Agenda), Next = Class-Agenda
    ;   next(Rest, Next)
    ).

fits(in(Chars), Char) :- memberchk(Char, Chars).
fits(not(Chars), Char) :- \\+ memberchk(Char, Chars).
`;

export const PROLOG_PHRASES = `
% parses(+Pattern, ?Stream, ?Verdict) is starts/3 for a pattern with phrases. It parses again as each character arrives.
parses(Pattern, Stream, Verdict) :- parses(Pattern, [], Stream, Verdict).

parses(Pattern, Seen, Stream, Verdict) :-
    (   leaves(Pattern, Seen, Rest), Rest \\== more -> Verdict = true
    ;   leaves(Pattern, Seen, more) -> freeze(Stream, parses_more(Stream, Pattern, Seen, Verdict))
    ;   Verdict = false
    ).

parses_more([], _, _, false).
parses_more([Char|Rest], Pattern, Seen, Verdict) :-
    freeze(Char, (append(Seen, [Char], Longer), parses(Pattern, Longer, Rest, Verdict))).

% leaves(+Pattern, +Chars, -Rest): Pattern matches Chars up to Rest, which is 'more' if Chars ran out.
% Tabling makes left recursion end.
:- table leaves/3.
leaves(_, more, more).
leaves(in(_), [], more).
leaves(not(_), [], more).
leaves(Class, [Char|Rest], Rest) :- fits(Class, Char).
leaves(in(Char, Chars), Before, Rest) :- memberchk(Char, Chars), leaves(in([Char]), Before, Rest).
leaves(sequence([]), Rest, Rest).
leaves(sequence([Part|Parts]), Chars, Rest) :- leaves(Part, Chars, Middle), leaves(sequence(Parts), Middle, Rest).
leaves(choice(Parts), Chars, Rest) :- member(Part, Parts), leaves(Part, Chars, Rest).
leaves(plus(Part), Chars, Rest) :- leaves(choice([Part, sequence([plus(Part), Part])]), Chars, Rest).
leaves(Phrase, Chars, Rest) :- body(Phrase, Body), leaves(Body, Chars, Rest).

`;

export const PROLOG_OPEN_LEXICON = `
in_lexicon(_).
features(_, []).
`;

export const PROLOG_LEXICON = `
% The lexical stream follows letter/3 as it grows, since a cycle of categories makes the words too many to list.
in_lexicon(Stream) :- spelled(0, Stream).

spelled(end, []) :- !.
spelled(State, Stream) :-
    State \\== end,
    freeze(Stream, (Stream = [Char|Rest], freeze(Char, (letter(State, Char, Next), spelled(Next, Rest))))).

features(Lexical, Features) :-
    atomic_list_concat(Morphemes, '+', Lexical),
    append(Before, [Root|Suffixes], Morphemes),
    root(Root, RootFeatures),
    reverse(Before, Prefixes),
    affixed(Prefixes, Suffixes, RootFeatures, Outer),
    once((word(Needs), subset(Needs, Outer))),
    (memberchk(root=_, Outer) -> sort(Outer, Features) ; sort([root=Root|Outer], Features)).

% affixed(+Prefixes, +Suffixes, +Stem, -Features): the affixes attach from the inside out, at either end.
:- table affixed/4.
affixed([], [], Features, Features).
affixed([Prefix|Prefixes], Suffixes, Stem, Features) :-
    prefix(Prefix, Needs, Adds), attach(Stem, Needs, Adds, Longer), affixed(Prefixes, Suffixes, Longer, Features).
affixed(Prefixes, [Suffix|Suffixes], Stem, Features) :-
    suffix(Suffix, Needs, Adds), attach(Stem, Needs, Adds, Longer), affixed(Prefixes, Suffixes, Longer, Features).

attach(Stem, Needs, Adds, Longer) :-
    subset(Needs, Stem),
    \\+ (member(Name=_, Adds), memberchk(Name=_, Stem), \\+ memberchk(Name=_, Needs)),
    findall(Name=Value, (member(Name=Value, Stem), \\+ memberchk(Name=_, Adds)), Kept),
    append(Kept, Adds, All),
    sort(All, Longer).

:- dynamic prefix/3, suffix/3.
:- discontiguous root/2, prefix/3, suffix/3.
`;
