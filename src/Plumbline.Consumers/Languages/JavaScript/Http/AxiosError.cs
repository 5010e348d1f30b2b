namespace Plumbline.Consumers;

/// <summary>What axios throws, or that error's <c>response</c>.</summary>
internal sealed class AxiosError(ReplyValue reply, bool isResponse) : LibraryValue
{
    /// <summary>Null unless one request can have thrown, since the code may know which of several did where we do not.</summary>
    public static AxiosError? Of(IEnumerable<ReplyValue> sent) =>
        sent.Distinct().ToList() is [{ Call.Library: AxiosLibrary.Name or Supertest.Name } only] ? new AxiosError(only, false) : null;

    public override Symbolic? Member(Interpreter interpreter, string name, Place place)
    {
        if (name == "response" && !isResponse)
        {
            return new AxiosError(reply, true);
        }

        if (name != "status" && (name is not ("data" or "body") || !isResponse))
        {
            return new UnknownValue();
        }

        interpreter.Assume(Interpreter.Succeeded(reply), false);
        return name == "status" ? Interpreter.StatusOf(reply) : interpreter.Parse(reply);
    }
}
