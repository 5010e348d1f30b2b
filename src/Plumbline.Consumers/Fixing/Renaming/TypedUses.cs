namespace Plumbline.Consumers;

/// <summary>
/// In TypeScript and Python a declared field has no second name, so all its uses change with it. They are found by following every
/// file that has the name, whether or not a reply gets there.
/// </summary>
internal sealed class TypedUses
{
    private readonly Workspace _space;
    private readonly Dictionary<Place, FieldDeclaration> _declarations = [];

    /// <summary>Uses that are known to be of no declared field, such as a library's.</summary>
    private readonly HashSet<Place> _foreign = [];

    public TypedUses(Workspace space, IEnumerable<FieldName> names)
    {
        _space = space;
        foreach (var group in names.Where(name => name.Declaration is not null ? name.Declaration.File.Language <= Language.Python : name.Place.File!.Name.EndsWith("ts", StringComparison.Ordinal) || name.Place.File.Name.EndsWith(".tsx", StringComparison.Ordinal))
            .GroupBy(name => (space.Found.First(files => files.Sources.Contains(name.Place.File!)), name.Place.File!.Language)))
        {
            var finder = new Finder(this, group.Key.Language, [.. group.Select(name => name.Text).Distinct()]);
            var seen = new Consumer("");
            SourceAnalysis.Read(seen, space.Beside(group.First().Place.File!), [finder, .. ClientLibraries.All()], space.Cancellation);
            finder.NoteLaterFields();
            foreach (var name in seen.Calls.SelectMany(call => call.Reads).Select(read => read.Name))
            {
                _ = name.Declaration is { } declared ? _declarations.TryAdd(name.Place, declared) : _foreign.Add(name.Place);
            }
        }
    }

    public FieldDeclaration? DeclarationAt(Place place) => _declarations.GetValueOrDefault(place);

    /// <summary>Null where some use may or may not be of this field.</summary>
    public List<Edit>? Rename(FieldDeclaration field, string wanted, IEnumerable<Place> known)
    {
        var old = field.Field.Name.Value;
        HashSet<Place> places = [Respelling.ContentOf(_space.CodeOf(field.File), field.Field.Name), .. known, .. _declarations.Where(use => use.Value.Place == field.Place).Select(use => use.Key)];
        var files = _space.Beside(field.File).Where(file => file.Text.Contains(old, StringComparison.Ordinal)).ToList();
        if (_space.Check.Consumers.SelectMany(consumer => consumer.SkippedFiles).Any(skipped => files.Exists(file => file.Name == skipped.Location.File)) || !files.TrueForAll(file => !file.HasMarkup && Rewriter.Parses(file)))
        {
            return null;
        }

        // A name of several words that only this type declares is taken to be its own everywhere.
        var isUnique = (old.Trim('_').Contains('_', StringComparison.Ordinal) || old.Skip(1).Any(char.IsUpper))
            && files.Sum(file => _space.CodeOf(file).Tree.Descendants().Count(node => node is FieldSyntax other && other.Name.Value == old)) == 1;
        foreach (var code in files.Select(_space.CodeOf))
        {
            places.UnionWith(code.Tree.Descendants().OfType<CallSyntax>().Where(call => call.Callee is NameSyntax type && type.Name == field.Owner.Name).SelectMany(call => call.Arguments)
                .Where(argument => argument is NamedArgumentSyntax named && named.Name == old).Select(argument => new Place(code.File, argument.Start, argument.Start + old.Length)));
            foreach (var (place, target) in Respelling.Accesses(code, code.Tree, old).Where(use => !places.Contains(use.Place) && !_declarations.ContainsKey(use.Place) && !_foreign.Contains(use.Place)))
            {
                var isInOwner = new Place(field.File, field.Owner).Contains(place);
                if (target is NameSyntax { Name: "this" or "self" } ? isInOwner : isUnique && (code.File.Language == Language.JavaScript || code.File.Text[place.Start - 1] == '.'))
                {
                    places.Add(place);
                }
                else if (target is not NameSyntax { Name: "this" or "self" } && code.File.Text.Contains(field.Owner.Name ?? "", StringComparison.Ordinal) && !isUnique)
                {
                    return null;
                }
            }

            // Types that name the field, such as Pick<Product, "name">, are not in the tree.
            if (field.Owner.Name is { } owner && ((string[])[$"{owner}[", $"<{owner}, "]).Any(start => code.File.Text.Split(start).Skip(1).Any(rest => rest is ['"' or '\'', ..] && rest.Split('>', ']')[0].Contains(old, StringComparison.Ordinal))))
            {
                return null;
            }
        }

        // Under keyof, any string that spells the name may be the field's.
        if (files.Exists(file => file.Text.Contains($"keyof {field.Owner.Name}", StringComparison.Ordinal)) && files.Select(_space.CodeOf).Any(code =>
            code.Tree.Descendants().Any(node => node is TextSyntax { IsBare: false } text && text.Value == old && !places.Contains(Respelling.ContentOf(code, text)))))
        {
            return null;
        }

        return [.. places.Select(place => place.File is null ? default : Respelling.At(_space.CodeOf(place.File), place, old, wanted))];
    }

    /// <summary>Stands first among the libraries, and only listens.</summary>
    private sealed class Finder(TypedUses uses, Language language, string[] names) : Library
    {
        private readonly List<(Symbolic Value, TypeReference Type)> _typed = [];

        public override Language Language => language;

        public override IReadOnlyList<string> Words => names;

        public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place)
        {
            if (names.Contains(name))
            {
                _ = target.Type?.Field(name) is { } field ? uses._declarations.TryAdd(place, field.Declaration) : (target is not UnknownValue || target.Type is { Name: not "any" }) && uses._foreign.Add(place);
            }

            return null;
        }

        public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) =>
            Interpreter.NameOf(key) is { } name && place.Contains(name.Place) ? Member(interpreter, target, name.Text, name.Place) : null;

        public override void Typed(Symbolic value, TypeReference type)
        {
            Note(value, type, 0);
            _typed.Add((value, type));
        }

        /// <summary>An object may get fields after it got its type, as in <c>const q: Query = {}; q.size = 1</c>.</summary>
        public void NoteLaterFields() => _typed.ForEach(typed => Note(typed.Value, typed.Type, 0));

        private void Note(Symbolic value, TypeReference? type, int depth)
        {
            const int Deepest = 5;
            foreach (var option in type is null || depth > Deepest ? [] : value.Options)
            {
                (option as ListValue)?.Items.ForEach(item => Note(item, type!.Item, depth + 1));
                foreach (var (name, slot) in option is ObjectValue { Class: null } literal ? literal.Fields : [])
                {
                    var field = type!.Field(name);
                    _ = field is not null && names.Contains(name) && slot.Name is { Place.Exists: true } written && uses._declarations.TryAdd(written.Place, field.Declaration);
                    Note(slot.Value, field?.Type, depth + 1);
                }
            }
        }
    }
}
