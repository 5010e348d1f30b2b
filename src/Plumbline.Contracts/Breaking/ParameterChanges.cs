using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares parameters or headers. What is a break depends only on which way they travel.</summary>
internal sealed class ParameterChanges(SchemaChanges schemas, ChangeLog log, Direction direction)
{
    private bool ClientSends => direction == Direction.Request;

    public void CompareParameters(Operation before, Operation after)
    {
        // A path parameter is known by its position, and one that only a single version describes is there all the same.
        string? Position(Parameter parameter) => parameter.In != ParameterLocation.Path ? null
            : (before.Parameters.Contains(parameter) ? before : after).Path.Split('{').Index()
                .Where(piece => piece.Item.StartsWith(parameter.Name + "}", StringComparison.Ordinal)).Select(piece => $"{piece.Index}").FirstOrDefault();

        var parameters = new Matching<Parameter>(before.Parameters, after.Parameters, parameter => Position(parameter) ?? Identity(parameter), Unnamed);

        // An exploded object and a parameter for each of its properties make the same query.
        var fields = new Matching<Parameter>(parameters.Removed.SelectMany(Fields), parameters.Added.SelectMany(Fields), Identity);
        if (fields.Pairs.Count > 0)
        {
            fields.Pairs.InsertRange(0, parameters.Pairs);
            parameters = fields;
        }

        foreach (var undescribed in parameters.Added.Where(parameter => Position(parameter) is not null && !before.Lost.HasFlag(LostParts.Parameters)))
        {
            parameters.Pairs.Add((new Parameter(undescribed.Name, undescribed.In) { Required = true, Style = undescribed.Style, Explode = undescribed.Explode }, undescribed));
        }

        parameters.Added.RemoveAll(parameter => parameter.In == ParameterLocation.Path);
        parameters.Removed.RemoveAll(parameter => parameter.In == ParameterLocation.Path);

        // A credential may be described as a parameter in one version and as a security scheme in the other.
        parameters.Removed.RemoveAll(parameter => after.Security.Any(alternative => SecurityChanges.Uses(alternative, parameter)));
        parameters.Added.RemoveAll(parameter => !before.AllowsAnonymous && before.Security.All(alternative => SecurityChanges.Uses(alternative, parameter)));

        // Swagger 2.0 may list as parameters the headers that OpenAPI 3 describes elsewhere and must ignore.
        parameters.Removed.RemoveAll(parameter => ((string[])["Accept", "Content-Type", "Authorization"])
            .Any(name => parameter.Is(name, ParameterLocation.Header) && !after.Source.Document.Root["swagger"].Exists));
        parameters.Added.RemoveAll(parameter => ((string[])["Accept", "Content-Type"])
            .Any(name => parameter.Is(name, ParameterLocation.Header) && before.Source.Document.Root["openapi"].Exists));
        Compare(parameters, parameter => parameter.Label, before.Lost.HasFlag(LostParts.Parameters), after.Lost.HasFlag(LostParts.Parameters));
    }

    public void CompareHeaders(Response before, Response after) => Compare(
        new Matching<Parameter>(before.Headers, after.Headers, Identity), header => $"{after.Status} response header {header.Name}",
            before.Lost.HasFlag(LostParts.Headers), after.Lost.HasFlag(LostParts.Headers));

    private static string Identity(Parameter parameter) =>
        $"{parameter.In} {(parameter.In == ParameterLocation.Header ? parameter.Name.ToUpperInvariant() : parameter.Name)}";

    /// <summary>The name of an exploded object, or of a whole query string, never reaches the wire.</summary>
    private static string? Unnamed(Parameter parameter) => parameter.In == ParameterLocation.QueryString || IsExplodedObject(parameter) ? $"{parameter.In}" : null;

    private static bool IsExplodedObject(Parameter parameter) => parameter is { Style: Style.Form, Explode: true, Content: null, Shape.Types: Kinds.Object };

    private static IEnumerable<Parameter> Fields(Parameter whole) =>
        whole.Shape.Variants is [{ Branches: [] } shape] && shape.PropertyNames.Any()
            && (IsExplodedObject(whole) || whole is { In: ParameterLocation.QueryString, Content.MediaType.Syntax: BodySyntax.Form })
            ? shape.PropertyNames.Select(name => new Parameter(name, whole.In == ParameterLocation.Cookie ? whole.In : ParameterLocation.Query)
            {
                Source = whole.Source,
                Key = whole.Key,
                Required = whole.Required && shape.Required.Contains(name),
                Explode = true,
                Schema = shape.Property(name).AsNode(),
            })
            : [whole];

    private void Compare(Matching<Parameter> parameters, Func<Parameter, string> label, bool oldIsIncomplete, bool newIsIncomplete)
    {
        foreach (var removed in parameters.Removed)
        {
            var (rule, hint) = ClientSends ? (ChangeRule.RequestParameterRemoved, MigrationHints.Ignored)
                : removed.Required ? (ChangeRule.RequiredHeaderRemoved, "Clients must do without it; or keep sending it.")
                : (ChangeRule.OptionalHeaderRemoved, null);
            log.In(label(removed)).At(removed, null).AddUnlessHidden(newIsIncomplete, rule, removed.Key, $"{label(removed)} removed", hint);
        }

        foreach (var (before, after) in parameters.Pairs)
        {
            Compare(log.In(label(after)).At(before, after), before, after);
        }

        foreach (var added in parameters.Added)
        {
            var isDemanded = ClientSends && added.Required;
            log.In(label(added)).At(null, added).AddUnlessHidden(oldIsIncomplete, isDemanded ? ChangeRule.RequestPartRequired : ChangeRule.ParameterAdded, added.Key,
                $"{(added.Required ? "required" : "optional")} {label(added)} added", isDemanded
                    ? "Clients must now send it; or make it optional, with a default."
                    : null);
        }
    }

    private void Compare(ChangeLog part, Parameter before, Parameter after)
    {
        if (before.Required != after.Required && after.In != ParameterLocation.Path)
        {
            part.Add(Presence.Changed(direction, after.Name, after.Required, after.Source["required"] is { Exists: true } flag ? flag : after.Key));
        }

        if (before.Deprecated != after.Deprecated)
        {
            part.Add(ChangeRule.Deprecation, after.Key, $"{after.Name}: {(after.Deprecated ? "deprecated" : "no longer deprecated")}");
        }

        if (ClientSends && before.AllowEmptyValue && !after.AllowEmptyValue)
        {
            part.Add(ChangeRule.SerializationChanged, after.Key, $"{after.Name}: an empty value is no longer allowed", "Clients must leave the parameter out instead.");
        }

        var (sender, receiver) = ClientSends ? (before, after) : (after, before);
        if (sender.AllowReserved && !receiver.AllowReserved)
        {
            part.Add(ChangeRule.SerializationChanged, after.Key,
                $"{after.Name}: reserved characters {(ClientSends ? "must now be" : "are no longer")} percent-encoded", "Clients must handle the new escaping.");
        }

        if (SerializationChanges.Misread(sender, receiver) is { } example)
        {
            part.Add(ChangeRule.SerializationChanged, after.Source["style"] is { Exists: true } style ? style : after.Key,
                $"{after.Name}: written as {SerializationChanges.Describe(after)}, no longer as {SerializationChanges.Describe(before)}",
                $"Clients must {(ClientSends ? "write" : "read")} it the new way: {example} is now misread.");
        }

        schemas.Compare(part, direction, before.Schema, after.Schema, after.Name, WireTransport.Between(before, after), WireTransport.Between(after, before));
    }
}
