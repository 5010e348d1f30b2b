namespace Plumbline.Consumers;

// Recording requests.
internal sealed partial class Interpreter
{
    private readonly Dictionary<string, ReplyValue> _replies = [];
    private readonly List<(ReplyValue Reply, Entry? Entry)> _senders = [];
    private readonly List<(Symbolic Value, Entry Entry)> _escapes = [];

    /// <summary>Records a request, or one for each URL that it may have. Gives a <see cref="ReplyValue"/>, or a choice of them.</summary>
    public Symbolic Send(Request request)
    {
        if (_walk.MustStartAgain |= _walk.HasPassedOver)
        {
            return new UnknownValue();
        }

        _walk.IsScouting = false;
        _walk.Promising.ForEach(_record.Prove);
        _walk.Promising.Clear();
        var replies = new List<ReplyValue>();
        foreach (var call in new CallBuilder(request, _walk.Frame).Build())
        {
            var key = CallBuilder.KeyOf(call);
            if (!_replies.TryGetValue(key, out var reply))
            {
                _replies[key] = reply = new ReplyValue(call);
                Consumer.Calls.Add(call);
            }

            reply.Call.HandlesErrors |= request.HandlesErrors || _walk.IsCaught;
            reply.Call.Senders.Add(_walk.Calling);
            _walk.Facts = _walk.Facts.With(reply, default);
            _senders.Add((reply, _walk.Entry));
            replies.Add(reply);
        }

        // In a large program, many ways lead to the same few requests, and the later ones add nothing.
        _walk.Steps += _walk.Frame.Depth > 4 && replies.TrueForAll(_walk.Sent.Contains) ? MostSteps / 16 : 0;
        _walk.Sent.AddRange(replies);
        return ChoiceValue.Join(replies);
    }

    /// <summary>Settles what depends on knowing every caller.</summary>
    public void Finish()
    {
        foreach (var senders in _senders.GroupBy(sender => sender.Reply))
        {
            senders.Key.Call.IsSpokenFor = senders.All(sender => HasCallers(sender.Entry));
        }

        foreach (var (value, _) in _escapes.Where(escape => !HasCallers(escape.Entry)))
        {
            if (value is ReplyValue reply)
            {
                reply.Call.HandlesErrors = true;
            }
            else if (value is PayloadValue payload)
            {
                payload.Reply.Call.HandlesErrors |= payload.Reply.Call.ThrowsOnFailure && payload.Path.Parent is null;
                foreach (var read in payload.Reply.Call.Reads.Where(read => read.Name.Form == NameForm.Declared && IsBelow(read.Path, payload.Path)))
                {
                    read.Escapes = true;
                }
            }
        }

        foreach (var library in _libraries.SelectMany(libraries => libraries))
        {
            library.Finish(this);
        }
    }

    private static bool IsBelow(FieldPath path, FieldPath ancestor) => path.Parent is { } parent && (parent == ancestor || IsBelow(parent, ancestor));

    private bool HasCallers(Entry? entry) => entry is not null && (_record.WasCalled(entry.Function.Syntax) || HasCallers(entry.Outer));

    /// <summary>Notes what a function that was followed without a caller returns.</summary>
    private void NoteEscape(Symbolic result, Entry entry, int depth)
    {
        foreach (var value in result.Options.Select(Settled))
        {
            if (value is ReplyValue or PayloadValue)
            {
                _escapes.Add((value, entry));
            }
            else if (value is ListValue list && depth == 0)
            {
                list.Items.ForEach(item => NoteEscape(item, entry, 1));
            }
        }
    }
}
