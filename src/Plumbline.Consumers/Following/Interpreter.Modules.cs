namespace Plumbline.Consumers;

// Reading files as they are needed, and following imports between them.
internal sealed partial class Interpreter
{
    private readonly Dictionary<SourceFile, ModuleValue?> _modules = [];
    private readonly Dictionary<(ModuleValue, string), Symbolic> _globals = [];
    private readonly Dictionary<(string?, string), ClassValue> _partials = [];

    /// <summary>Parses a file and runs its own statements, once. Null where it does not parse, which is noted.</summary>
    public ModuleValue? Load(SourceFile file)
    {
        if (_modules.TryGetValue(file, out var known))
        {
            return known;
        }

        if (file.Language == Language.Go)
        {
            LoadPackage(file);
        }
        else if (Open(file, null) is { } module)
        {
            SetUp(module.Scope, () =>
            {
                RunAll(module.Syntax.Body);
                return module;
            });
        }

        return _modules[file];
    }

    /// <summary>What a module has under a name, or null.</summary>
    public Symbolic? Exported(ModuleValue module, string name) => Exported(module, name, []);

    private Symbolic? Exported(ModuleValue module, string name, HashSet<ModuleValue> seen)
    {
        if (!seen.Add(module))
        {
            return null;
        }

        var common = module.CommonJs?["exports"];
        return (module.File.Language == Language.Go ? module.Scope.Parent! : module.Scope).Own(name) is { } slot && (common as ObjectValue)?[name] is null ? Read(slot, name)
            : common is not null ? name == "default" && (common as ObjectValue)?[name] is null ? common : Member(common, name, default)
            : FromWildcards(module, name, seen) ?? (module.File.Language == Language.Python && Sources.Submodule(module.File, name) is { } file ? Load(file) : null);
    }

    private Symbolic? FromWildcards(ModuleValue module, string name, HashSet<ModuleValue> seen) => module.Wildcards
        .Select(import => module.File.Language is Language.CSharp or Language.Java
            ? GlobalType(import.Module[(import.Module.LastIndexOf('.') + 1)..], module, import.Module) is { } type && type.Find(name) is not null ? Member(type, name, default) : null
            : Sources.Resolve(module.File, import.Module) is { } file && Load(file) is { } other ? Exported(other, name, seen) : null)
        .FirstOrDefault(found => found is not null);

    private ModuleValue? Open(SourceFile file, Scope? package)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            var module = new ModuleValue(file, Parsers.Parse(file));
            module.Scope = new Scope(this, module, package, default);
            return _modules[file] = module;
        }
        catch (SyntaxException error)
        {
            Consumer.SkippedFiles.Add(new SkippedFile(error.Location ?? file.Locate(0), error.Cause));
            return _modules[file] = null;
        }
    }

    // The files of a package share their names, which are declared in no order.
    private void LoadPackage(SourceFile first)
    {
        var package = new Scope(this, null!, null, default);
        var claimed = new HashSet<Slot>();
        var modules = Sources.Beside(first).Select(file => Open(file, package)).OfType<ModuleValue>().ToList();
        GoPackage.ApplyMethods(modules.ConvertAll(module => module.Syntax));
        foreach (var module in modules)
        {
            SetUp(module.Scope, () =>
            {
                Hoist(module.Syntax.Body, module.Scope, package);

                // A folder may hold several programs that declare the same names, so each file keeps its own.
                foreach (var (name, slot) in package.Slots.Where(entry => claimed.Add(entry.Value)).ToList())
                {
                    module.Scope.Share(name, slot);
                }

                return module;
            });
        }

        foreach (var (module, method) in modules.SelectMany(module => module.Syntax.Body.OfType<FunctionSyntax>().Select(function => (module, function))))
        {
            if (method.Receiver?.Type is { } receiver && (module.Scope.Own(receiver.Name) ?? package.Own(receiver.Name))?.Value is ClassValue type)
            {
                type.Add(method, module.Scope);
                AddEntries(type, type.Members.Count - 1);
            }
            else if (method is { Receiver.Type: { } named, Body: not null })
            {
                // A type that is no struct has no class to hold its methods.
                var function = new FunctionValue(method, module.Scope, new UnknownValue(null, new TypeReference(named, module.Scope)));
                package.Declare($"{named.Name}.{method.Name}", function);
                ((module.Scope.Own(named.Name) ?? package.Own(named.Name))?.Value as TypeValue)?.Methods.Add(function);
                module.Entries.Add(new Entry(function));
            }
        }
    }

    /// <summary>Declares what can be used before the line that declares it.</summary>
    private void Hoist(Syntax[] statements, Scope scope, Scope? package = null)
    {
        var target = package ?? scope;
        foreach (var statement in statements)
        {
            switch (statement)
            {
                case FunctionSyntax { Name: { } name, Receiver: null, Body: not null } function:
                    target.Declare(name, MakeFunction(function, scope));
                    break;
                case ClassSyntax { Name: { } name } declared:
                    target.Declare(name, ClassFor(declared, scope));
                    break;
                case AliasSyntax alias:
                    target.Declare(alias.Name, alias.Type.Inline is { } inline && alias.TypeParameters is []
                        ? MakeClass(inline, scope) : new TypeValue(new TypeReference(alias.Type, scope)) { Parameters = alias.TypeParameters });
                    break;
                case ImportSyntax { Name: { } name } import:
                    scope.Declare(name).Initializer = () => SetUp(scope, () => Imported(import, scope.Module));
                    break;
                case ImportSyntax import:
                    scope.Module.Wildcards.Add(import);
                    break;
                case ExportSyntax { Value: FunctionSyntax { Name: not null } or ClassSyntax { Name: not null } } export:
                    Hoist([export.Value], scope);
                    break;
                case BlockSyntax block when package is not null:
                    Hoist(block.Body, scope, package);
                    break;
                case VariableSyntax { Target: NameSyntax variable } declaration when package is not null:
                    var slot = package.Declare(variable.Name);
                    slot.Type = declaration.Type is null ? null : new TypeReference(declaration.Type, scope);
                    slot.IsFlag = DeclaresFlag(scope.Module.File, variable, declaration.Value);
                    slot.Initializer = declaration.Value is null ? null : () => SetUp(scope, () => Declare(Evaluate(declaration.Value, slot.Type), slot.Type));
                    break;
            }
        }
    }

    private ClassValue ClassFor(ClassSyntax syntax, Scope scope)
    {
        var text = scope.Module.File.Text;
        if (Language != Language.CSharp || !text.AsSpan(syntax.Start, syntax.End - syntax.Start).Contains($"partial class {syntax.Name}", StringComparison.Ordinal))
        {
            return MakeClass(syntax, scope);
        }

        var key = (scope.Module.Syntax.Package, syntax.Name!);
        if (_partials.TryGetValue(key, out var whole))
        {
            var known = whole.Members.Count;
            whole.AddPart(syntax, scope);
            AddEntries(whole, known);
            return whole;
        }

        whole = _partials[key] = MakeClass(syntax, scope);
        foreach (var other in Sources.Declaring(Language, syntax.Name!))
        {
            Load(other);
        }

        return whole;
    }

    private Symbolic Imported(ImportSyntax import, ModuleValue from)
    {
        var (specifier, member) = (import.Module, import.Member);
        if (Language is Language.CSharp or Language.Java)
        {
            var whole = member is null ? specifier : $"{specifier}.{member}";
            var (last, owner) = (whole[(whole.LastIndexOf('.') + 1)..], whole[..Math.Max(0, whole.LastIndexOf('.'))]);
            var outer = owner[(owner.LastIndexOf('.') + 1)..];
            return outer is [>= 'A' and <= 'Z', ..] && GlobalType(outer, from, owner) is { } type ? Member(type, last, default)
                : GlobalType(last, from, whole) ?? (Symbolic)new ExternalValue(Language == Language.Java && outer is [>= 'A' and <= 'Z', ..] ? $"{outer}.{last}" : last);
        }

        if (Sources.Resolve(from.File, specifier) is not { } file)
        {
            return member is not null && Language == Language.Python && Sources.Resolve(from.File, specifier.EndsWith('.') ? specifier + member : $"{specifier}.{member}") is { } inner
                ? Load(inner) ?? (Symbolic)new UnknownValue(member)
                : External(specifier, member);
        }

        return Load(file) is not { } module ? new UnknownValue(import.Name)
            : member is null ? module
            : module == from && Sources.Submodule(file, member) is { } submodule ? Load(submodule) ?? (Symbolic)new UnknownValue(member)
            : Exported(module, member) ?? new UnknownValue(import.Name);
    }

    private Symbolic Required(string specifier) => Sources.Resolve(File, specifier) is not { } file ? External(specifier, null)
        : Load(file) is { } module ? module.CommonJs?["exports"] ?? module : new UnknownValue();

    private Symbolic External(string specifier, string? member)
    {
        var module = specifier.StartsWith('.') ? null : new ExternalValue(specifier.StartsWith("node:", StringComparison.Ordinal) ? specifier[5..] : specifier);
        return module is null ? new UnknownValue(member) : member is null or "default" ? module : Member(module, member, default);
    }

    /// <summary>A name that no scope has.</summary>
    private Symbolic Global(string name, ModuleValue module)
    {
        if (module.File.Language == Language.JavaScript && name is "module" or "exports")
        {
            if (module.CommonJs is null)
            {
                module.CommonJs = new ObjectValue(default);
                module.CommonJs.Fields["exports"] = new Slot(default) { Value = new ObjectValue(default) };
            }

            return name == "module" ? module.CommonJs : module.CommonJs["exports"]!;
        }

        return _globals.TryGetValue((module, name), out var known) ? known
            : _globals[(module, name)] = GlobalType(name, module, null) ?? FromWildcards(module, name, [module]) ?? new ExternalValue(name);
    }

    /// <summary>The class of C# or Java that has a name, and perhaps a full name. Of several, the one in a package that the file sees, and then the nearest.</summary>
    private ClassValue? GlobalType(string name, ModuleValue from, string? fullName)
    {
        var candidates = Sources.Declaring(from.File.Language, name);
        if (candidates.Count == 0)
        {
            return null;
        }

        var types = candidates.OrderByDescending(file => file.FullPath.AsSpan().CommonPrefixLength(from.File.FullPath)).Take(8)
            .Select(Load).Select(module => module?.Scope.Own(name)?.Value).OfType<ClassValue>().Distinct().ToList();
        return fullName is not null ? types.Find(type => $".{type.Scope.Module.Syntax.Package}.{name}".EndsWith($".{fullName}", StringComparison.Ordinal))
            : types.Find(type => type.Scope.Module.Syntax.Package == from.Syntax.Package)
            ?? types.Find(type => from.Wildcards.Exists(import => import.Module == type.Scope.Module.Syntax.Package))
            ?? (types is [var only] && from.File.Language == Language.CSharp ? only : null);
    }
}
