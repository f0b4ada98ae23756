/** The part of every emitted program that does not depend on the grammar. */
export const PROLOG_RUNTIME = `
% morphology(?Lexical, ?Surface) relates two atoms, of which one must be given.
morphology(Lexical, Surface) :-
    distinct(Lexical-Surface, (
        given_stream(Lexical, LexicalStream),
        given_stream(Surface, SurfaceStream),
        in_lexicon(LexicalStream),
        morphology(LexicalStream, SurfaceStream, ['#'], ['#']),
        stream_atom(LexicalStream, Lexical),
        stream_atom(SurfaceStream, Surface))).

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

export const PROLOG_OPEN_LEXICON = `
in_lexicon(_).
`;

export const PROLOG_LEXICON = `
in_lexicon(Stream) :- word(Chars, _), append(Chars, ['#'], Stream).

% word(-Chars, -Features): a root and its suffixes.
word(Chars, Features) :-
    root(Root, RootFeatures),
    suffixes([root=Root|RootFeatures], Rest, Features),
    atom_chars(Root, RootChars),
    append(RootChars, Rest, Chars).

suffixes(Features, [], Features).
suffixes(Stem, ['+'|Chars], Features) :-
    suffix(Suffix, Needs, Adds),
    subset(Needs, Stem),
    \\+ (member(Name=_, Adds), memberchk(Name=_, Stem)),
    append(Stem, Adds, Longer),
    suffixes(Longer, Rest, Features),
    atom_chars(Suffix, SuffixChars),
    append(SuffixChars, Rest, Chars).

:- dynamic suffix/3.
`;
