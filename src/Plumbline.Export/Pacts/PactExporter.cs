using System.Text;
using Plumbline.Contracts;
using Plumbline.Pact;

namespace Plumbline.Export;

/// <summary>Writes a starting pact: for each operation, a valid request and what the contract promises of its success.</summary>
internal static class PactExporter
{
    /// <exception cref="PlumblineException">The options name no consumer.</exception>
    public static string Write(ExportJob job)
    {
        var consumer = string.IsNullOrWhiteSpace(job.Options.Consumer)
            ? throw new PlumblineException("a pact needs its consumer's name: pass --consumer NAME")
            : job.Options.Consumer;
        var provider = Array.Find([job.Options.Provider, job.Contract.Title], name => !string.IsNullOrWhiteSpace(name))
            ?? throw new PlumblineException("the contract has no title to name the provider by: pass --provider NAME");
        var (samples, interactions) = (new Samples(job), new List<Interaction>());
        var (requests, responses) = (new PactRequests(job), new PactResponses(samples));
        foreach (var operation in job.Contract.Operations)
        {
            if (Samples.SuccessOf(operation) is not { Status: ['2' or '3', ..] or Response.Default } success)
            {
                job.Warn($"{operation.Name} documents no success, so it has no interaction", operation.Key);
            }
            else if (samples.RequestOf(operation) is { IsValid: true } request)
            {
                interactions.Add(new HttpInteraction(operation.Name, requests.Of(request), responses.Of(request, success)) { States = PactStates.Of(request) });
            }
        }

        foreach (var webhook in job.Contract.Webhooks)
        {
            job.Warn($"the webhook {webhook.Name} is a call by the provider, so it has no interaction", webhook.Key);
        }

        if (job.Contract.Operations.SelectMany(operation => operation.Callbacks).FirstOrDefault() is { } callback)
        {
            job.Warn("callbacks are calls by the provider, so they have no interactions", callback.Key);
        }

        return Encoding.UTF8.GetString(PactWriter.Write(new PactFile(consumer, provider, PactSpecification.V4, interactions)));
    }
}
