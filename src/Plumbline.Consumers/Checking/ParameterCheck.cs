using Plumbline.Contracts;
using Plumbline.Schema;
using Field = Plumbline.Contracts.Field;

namespace Plumbline.Consumers;

/// <summary>Holds a call's query and headers against an operation's parameters.</summary>
internal sealed class ParameterCheck(HeldContract held, Operation operation)
{
    // Libraries set these themselves.
    private static readonly string[] AutomaticHeaders = ["accept", "acceptencoding", "contenttype", "contentlength", "host", "useragent", "origin", "referer", "cookie"];

    public List<SentFault> Of(ApiCall call, bool hidesQuery)
    {
        var faults = new List<SentFault>();
        var declared = operation.Parameters.Where(parameter => parameter.In == ParameterLocation.Query).ToList();
        var unsent = declared.FindAll(parameter => !call.Query.Fields.Any(field => Feeds(field.Name, parameter)));
        var mayLack = !operation.Lost.HasFlag(LostParts.Parameters) && !operation.Parameters.Any(parameter => parameter.In == ParameterLocation.QueryString);
        foreach (var field in call.Query.Fields)
        {
            if (declared.Find(parameter => field.Name.Matches(parameter.Name) || field.Name.Text == parameter.Name + "[]") is { } own)
            {
                faults.AddRange(Conflicts(field, own));
            }
            else if (mayLack && !declared.Exists(parameter => Feeds(field.Name, parameter)) && Unknown(field, declared, unsent) is { } fault)
            {
                faults.Add(fault);
            }
        }

        faults.AddRange(call.Query.IsComplete && !hidesQuery ? unsent.Where(IsNeeded).Select(parameter => Missing(parameter, call.Query)) : []);
        foreach (var header in operation.Parameters.Where(parameter => parameter.In == ParameterLocation.Header && !AutomaticHeaders.Contains(Names.Plain(parameter.Name))))
        {
            var sent = call.Headers.Fields.FirstOrDefault(field => header.Is(field.Name.Text, ParameterLocation.Header));
            faults.AddRange(sent is not null ? Conflicts(sent, header) : call.Headers.IsComplete && IsNeeded(header) ? [Missing(header, call.Headers)] : []);
        }

        return faults;
    }

    /// <summary>Whether a name in a query is a parameter or a part of it: <c>ids[]</c>, <c>filter[a]</c>, or a property of an object that is spread out.</summary>
    private static bool Feeds(FieldName name, Parameter parameter) => name.Matches(parameter.Name) || IsPartOf(name.Text, parameter.Name) || IsPartOf(parameter.Name, name.Text)
        || (parameter is { Style: Style.Form, Explode: true, Content: null } && parameter.Shape.AsksFor(Kinds.Object)
            && parameter.Shape.Variants.Any(variant => variant.AsksFor(Kinds.Object) && (variant.PropertyNames.Any(name.Matches) || Spot.HasEveryField(variant))));

    private static bool IsPartOf(string part, string whole) => part.Length > whole.Length && part.StartsWith(whole, StringComparison.Ordinal) && part[whole.Length] is '[' or '.';

    private static SentFault Missing(Parameter parameter, SentValue sent) =>
        new(ConsumerRules.RequiredNotSent, Severity.Error, $"required {parameter.Label} is not sent", sent.Site, parameter.Key) { Part = parameter.Label };

    private static IEnumerable<SentFault> Conflicts(SentField field, Parameter parameter) => field.Value.Items.Prepend(field.Value)
        .Where(value => parameter.Content is null && value.Literal.Kind is ValueKind.String or ValueKind.Number or ValueKind.Boolean)
        .Select(value => (Value: value, Wanted: TextValues.Wanted(parameter.Shape, value.Literal.AsText() ?? value.Literal.ToString()))).Where(judged => judged.Wanted is not null).Take(1)
        .Select(judged => new SentFault(ConsumerRules.TypeConflict, Severity.Error, $"{parameter.Label} must be {judged.Wanted}, but {SentFault.Show(parameter.Name, judged.Value.Literal)} is sent",
            judged.Value.Site.Exists ? judged.Value.Site : field.Name.Place, parameter.Key)
        { Part = parameter.Label, Name = field.Name });

    private SentFault? Unknown(SentField field, List<Parameter> declared, List<Parameter> unsent)
    {
        var name = field.Name.Text;
        var newName = NewName.For(name, declared.Select(parameter => parameter.Name), own => [declared.Find(parameter => parameter.Name == own)!.Source],
            own => !unsent.Exists(parameter => parameter.Name == own));
        var isInPath = operation.Path.Split(['?', '#'], 2) is [_, var marks] && Field.OfQuery(marks).Exists(mark => mark.Name == name);
        if (isInPath || !name.Any(char.IsLetter) || field.Value.Kinds == Kinds.Null || (newName is not { IsCertain: true } && IsCredential(name)))
        {
            return null;
        }

        // One finding serves for the old name and the required new one.
        var meant = declared.Find(parameter => parameter.Name == newName?.Text);
        var isNeeded = meant is not null && newName!.IsCertain && IsNeeded(meant) && unsent.Remove(meant);
        return new SentFault(ConsumerRules.NoSuchParameter, isNeeded ? Severity.Error : Severity.Warning,
            $"query parameter {name} is not in {held.Noun}{NewName.Phrase(newName)}{(isNeeded ? ", and is required" : "")}", field.Name.Place, meant?.Key ?? operation.Key)
        {
            Part = $"query parameter {name}",
            Name = field.Name,
            NewName = newName,
        };
    }

    // Credentials are mostly added where we cannot see it, and a server that has a default does not refuse.
    private bool IsNeeded(Parameter parameter) => parameter.Required && !parameter.Shape.Default.Exists && !IsCredential(parameter.Name)
        && !(parameter.Shape.AsksFor(Kinds.Object) && parameter.Explode && !parameter.Shape.Required.Any());

    private bool IsCredential(string name) => held.Contract.SecuritySchemes.Any(scheme => name.Equals(scheme.ParameterName, StringComparison.OrdinalIgnoreCase))
        || (Secrets.LooksSecret(name) && !Names.WordsOf(name).Any(word => word is "page" or "next" or "continuation" or "sync"));
}
