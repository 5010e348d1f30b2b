namespace Plumbline.Schema;

/// <summary>Checks each document of some inputs. What is wrong with one never keeps the others from being checked.</summary>
internal static class PayloadFiles
{
    public const string SyntaxRule = "syntax";

    /// <summary>Adds the findings of every document to the report, and gives the number of documents.</summary>
    public static long Check(IEnumerable<Input> inputs, Func<Value, IReadOnlyList<Finding>> check, ReportBuilder report, CancellationToken cancellation)
    {
        long documents = 0;
        foreach (var input in inputs)
        {
            try
            {
                using var sequence = DocumentSequence.Open(input, ReadOptions.Payload, cancellation);
                for (; sequence.MoveNext(); documents++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    CheckCurrent(sequence, check, report);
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

    private static void CheckCurrent(DocumentSequence sequence, Func<Value, IReadOnlyList<Finding>> check, ReportBuilder report)
    {
        switch (sequence.Error)
        {
            case SyntaxException error:
                report.Add(ToFinding(error));
                return;
            case { } pastLimit:
                report.AddFailure(pastLimit);
                return;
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
        }
        catch (PlumblineException pastLimit)
        {
            report.AddFailure(pastLimit);
        }
    }
}
