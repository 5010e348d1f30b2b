namespace Plumbline.Consumers;

/// <summary>Go's readers and writers, encoding/json and mime/multipart. A reader is what it gives.</summary>
internal sealed class GoStreams : Library
{
    private static readonly Serializer Reading = new("encoding/json", NameMatching.IgnoreCase);

    public override Language Language => Language.Go;

    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        var first = call[0] ?? new UnknownValue();
        switch (StandardName(call.FullName))
        {
            case "bytes.Buffer" or "strings.Builder":
                return new GoBuffer(interpreter.NewSlot(TextValue.Empty));
            case "bytes.NewBuffer" or "bytes.NewBufferString":
                return new GoBuffer(interpreter.NewSlot(first));
            case "bytes.NewReader" or "strings.NewReader" or "bufio.NewReader" or "io.ReadAll" or "io.NopCloser" or "io.LimitReader" or "io.TeeReader"
                or "compress/gzip.NewReader" or "bytes.TrimSpace" or "encoding/json.RawMessage":
                return GoBuffer.ContentOf(first);
            case "io.Copy" or "io.WriteString":
                return GoBuffer.Write(interpreter, first, call[1]);
            case "encoding/json.Marshal" or "encoding/json.MarshalIndent":
                return new EncodedValue(first);
            case "encoding/json.Unmarshal":
                return Decode(interpreter, first, call[1]);
            case "encoding/json.NewDecoder":
                return new Stream(use => use.Name == "Decode" ? Decode(interpreter, first, use[0]) : null);
            case "encoding/json.NewEncoder":
                return new Stream(use => use.Name == "Encode" ? GoBuffer.Write(interpreter, first, new EncodedValue(use[0] ?? new UnknownValue())) : null);
            case "mime/multipart.NewWriter":
                var parts = interpreter.NewObject();
                GoBuffer.Write(interpreter, first, new EncodedValue(parts, isForm: true));
                return new Stream(use => AddPart(parts, use));
        }

        // Anything else that is given a buffer, a map or a struct may write to it.
        foreach (var argument in OnlyPrints(call.Name) ? [] : call.Arguments)
        {
            GoBuffer.Write(interpreter, argument.Value, null);
            foreach (var changed in argument.Value.Options.OfType<ObjectValue>())
            {
                changed.IsOpen = true;
            }
        }

        return null;
    }

    private static bool OnlyPrints(string name) => Array.Exists(["Print", "Log", "Debug", "Info", "Warn", "Error", "Fatal"], start => name.StartsWith(start, StringComparison.Ordinal));

    private static string? StandardName(string? name) => name?.Replace("io/ioutil.", "io.", StringComparison.Ordinal)
        .Replace("encoding/json/v2.", "encoding/json.", StringComparison.Ordinal).Replace("github.com/goccy/go-json.", "encoding/json.", StringComparison.Ordinal);

    private static UnknownValue Decode(Interpreter interpreter, Symbolic source, Symbolic? target)
    {
        var payload = interpreter.Parse(GoBuffer.ContentOf(source), Reading);
        if (target is UnknownValue { Type: { } type })
        {
            interpreter.Declare(payload, type, isCast: true);
        }

        interpreter.Fill(target, payload);
        return new UnknownValue();
    }

    private static UnknownValue AddPart(ObjectValue parts, Invocation call)
    {
        if (call.Name is "WriteField" or "CreateFormField" or "CreateFormFile" or "CreatePart")
        {
            call.Interpreter.SetField(parts, Interpreter.NameOf(call[0]), new UnknownValue());
        }

        return new UnknownValue();
    }

    private sealed class Stream(Func<Invocation, Symbolic?> method) : LibraryValue
    {
        public override Symbolic? Call(Invocation call) => method(call);
    }
}
