namespace Plumbline.Consumers;

/// <summary>The client that <c>plumb export --to csharp</c> writes. It sends by a table of operations, which is read in place of the code that walks it.</summary>
internal sealed class ExportedClient : Library
{
    private static readonly Serializer Naming = new("System.Text.Json");

    public override Language Language => Language.CSharp;

    public override Symbolic? Call(Invocation call) => call.Class is { Syntax.Name: "ApiCaller" or "ApiOperation" or "ApiInput" } type && IsExported(type.Scope.Module.File) ? type.Syntax.Name switch
    {
        "ApiOperation" => Row(call, "Name", "Method", "Path", "Inputs"),
        "ApiInput" => Row(call, "Name", "Place"),
        _ => new Caller(call[1]?.Literal),
    } : null;

    private static bool IsExported(SourceFile file) => file.Text.AsSpan(0, Math.Min(file.Text.Length, 200)).Contains("Written by plumb export", StringComparison.Ordinal);

    private static ObjectValue Row(Invocation call, params string[] columns)
    {
        var row = new ObjectValue(call.Interpreter.NewObject().Birth, call.Constructed) { Class = call.Class };
        foreach (var (column, argument) in columns.Zip(call.Arguments))
        {
            call.Interpreter.SetField(row, new FieldName(column, default, NameForm.Implied), argument.Value);
        }

        return row;
    }

    /// <param name="server">The contract's server, which the client's base address may replace.</param>
    private sealed class Caller(string? server) : LibraryValue
    {
        public override Symbolic? Call(Invocation call)
        {
            if (call[0] is not ObjectValue operation || operation["Inputs"] is not ListValue inputs || operation["Path"] is not { } path || call[1] is not ListValue arguments)
            {
                return null;
            }

            var interpreter = call.Interpreter;
            var (query, body) = (interpreter.NewObject(), (Symbolic?)null);
            foreach (var (input, value) in inputs.Items.OfType<ObjectValue>().Zip(arguments.Items).Where(pair => !ChoiceValue.IsNull(pair.Second)))
            {
                switch (input["Place"]?.Literal)
                {
                    case "path":
                        path = Texts.Replace(path, $"{{{input["Name"]?.Literal}}}", Texts.Escaped(value));
                        break;
                    case "query" or "querystring":
                        interpreter.SetField(query, input["Place"]!.Literal == "query" ? Interpreter.NameOf(input["Name"]) : null, value, isConditional: value.Type?.IsNullable == true);
                        break;
                    case "body":
                        body = new EncodedValue(value, naming: Naming);
                        break;
                }
            }

            var url = TextValue.Concat(server is null ? new UnknownValue() : TextValue.Of(server.TrimEnd('/')), path);
            var reply = interpreter.Send(new Request(DotNetClient.LibraryName, call.Here, operation["Method"] ?? new UnknownValue(), url) { Query = [query], Body = body, ThrowsOnFailure = true, HandlesErrors = true });
            var result = interpreter.NewObject();
            result.IsOpen = true;
            interpreter.SetField(result, new FieldName("Body", default, NameForm.Implied), call.TypeArguments is [var type] ? interpreter.Parse(reply, Naming, type) : new UnknownValue());
            return result;
        }
    }
}
