namespace Plumbline.Schema;

/// <summary>Which way to err where an automaton cannot be exact.</summary>
internal enum Approximation
{
    /// <summary>Accepts every string that the original does, and perhaps more.</summary>
    Over,

    /// <summary>Accepts only strings that the original does.</summary>
    Under,
}

/// <summary>Turns a parsed pattern into a term, which is exact unless the pattern has back-references.</summary>
/// <param name="pool">Makes the terms.</param>
/// <param name="root">The pattern.</param>
/// <param name="narrow">Picks a subset of each class that is consumed, to get a part of the language.</param>
internal sealed class RegexTermTranslator(RegexTermPool pool, PatternNode root, Func<CodePointSet, CodePointSet>? narrow = null)
{
    private Dictionary<int, GroupNode>? _groups;

    /// <summary>The strings in which the pattern matches somewhere, with <paramref name="padding"/> around the match.</summary>
    public RegexTerm Translate(Approximation approximation, RegexTerm padding) =>
        pool.Concat(padding, pool.Concat(Translate(root, approximation, narrow), padding));

    private RegexTerm Translate(PatternNode node, Approximation approximation, Func<CodePointSet, CodePointSet>? narrowing)
    {
        return node switch
        {
            CharacterNode character => pool.Set(narrowing?.Invoke(character.Set) ?? character.Set),
            SequenceNode sequence => pool.Concat(Each(sequence.Items), RegexTerm.Empty),
            ChoiceNode choice => Choice(Each(choice.Options)),
            RepeatNode repeat => pool.Loop(Translate(repeat.Body, approximation, narrowing), repeat.Min, repeat.Max),
            GroupNode group => Translate(group.Body, approximation, narrowing),
            LookNode look => Look(look, approximation),
            _ => approximation == Approximation.Over ? PossibleCaptures((BackReferenceNode)node) : RegexTerm.Nothing,
        };

        RegexTerm[] Each(PatternNode[] nodes)
        {
            var terms = new RegexTerm[nodes.Length];
            for (var index = 0; index < terms.Length; index++)
            {
                terms[index] = Translate(nodes[index], approximation, narrowing);
            }

            return terms;
        }
    }

    private RegexTerm Choice(RegexTerm[] options) => Array.TrueForAll(options, option => option.Kind == RegexTermKind.Set)
        ? pool.Set(CodePointSet.OfRanges([.. options.SelectMany(option => option.Set!.Ranges.ToArray())]))
        : pool.Or(options);

    private RegexTerm Look(LookNode look, Approximation approximation)
    {
        if (ReferenceEquals(look, Anchors.Start) || ReferenceEquals(look, Anchors.End))
        {
            return look.IsBehind ? pool.Behind(RegexTerm.Empty) : pool.Ahead(RegexTerm.Empty);
        }

        var opposite = approximation == Approximation.Over ? Approximation.Under : Approximation.Over;
        var body = Translate(look.Body, look.IsNegated ? opposite : approximation, narrowing: null);
        var side = look.IsBehind ? pool.Concat(RegexTerm.Anything, body) : pool.Concat(body, RegexTerm.Anything);
        side = look.IsNegated ? pool.Not(side) : side;
        return look.IsBehind ? pool.Behind(side) : pool.Ahead(side);
    }

    // A reference repeats something that its group matched, or nothing. Lookarounds in the group held elsewhere, so a group
    // that has any says nothing about this place.
    private RegexTerm PossibleCaptures(BackReferenceNode reference)
    {
        _groups ??= root.SelfAndDescendants().OfType<GroupNode>().ToDictionary(group => group.Number);
        var groups = reference.Groups.Where(_groups.ContainsKey).Select(number => _groups[number]).ToList();
        return reference.IgnoresCase || groups.Count != 1 || groups[0].SelfAndDescendants().Any(node => node is LookNode or BackReferenceNode)
            ? RegexTerm.Anything
            : pool.Loop(Translate(groups[0], Approximation.Over, narrowing: null), 0, 1);
    }
}
