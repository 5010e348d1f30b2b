namespace Plumbline.Schema;

/// <summary>Checks each document of some inputs. What is wrong with one never keeps the others from being checked.</summary>
internal static class PayloadFiles
{
    public const string SyntaxRule = "syntax";

    // Each costs a whole budget, so a long file of them would seem to hang.
    private const int MostRunaways = 3;

    /// <summary>Adds the findings of every document to the report, and gives the number of documents.</summary>
    public static long Check(IEnumerable<Input> inputs, Func<Value, IReadOnlyList<Finding>> check, ReportBuilder report, CancellationToken cancellation)
    {
        long documents = 0;
        foreach (var input in inputs)
        {
            try
            {
                using var sequence = DocumentSequence.Open(input, ReadOptions.Payload, cancellation);
                for (var runaways = 0; sequence.MoveNext();)
                {
                    cancellation.ThrowIfCancellationRequested();
                    documents++;
                    if (!TryCheckCurrent(sequence, check, report) && ++runaways == MostRunaways)
                    {
                        throw new PlumblineException($"{input.Name}: the rest was not checked, after {MostRunaways} checks ran past their limit");
                    }
                }
            }
            catch (PlumblineException failure)
            {
                report.AddFailure(failure);
            }
        }

        return documents;
    }

    public static Finding ToFinding(SyntaxException error) => new(SyntaxRule, Severity.Error, error.Cause) { Location = error.Location };

    /// <summary>False where the check itself ran past a limit.</summary>
    private static bool TryCheckCurrent(DocumentSequence sequence, Func<Value, IReadOnlyList<Finding>> check, ReportBuilder report)
    {
        switch (sequence.Error)
        {
            case SyntaxException error:
                report.Add(ToFinding(error));
                return true;
            case { } pastLimit:
                report.AddFailure(pastLimit);
                return true;
        }

        try
        {
            var document = sequence.Current;
            for (var i = 0; i < document.DuplicateKeys.Count; i++)
            {
                report.Add(document.DuplicateKeys[i].ToFinding(Severity.Error));
            }

            var findings = check(document.Root);
            for (var i = 0; i < findings.Count; i++)
            {
                report.Add(findings[i]);
            }

            return true;
        }
        catch (PlumblineException pastLimit)
        {
            report.AddFailure(pastLimit);
            return false;
        }
    }
}
