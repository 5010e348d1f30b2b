namespace LendingLibrary;

/// <summary>Ends a request with an RFC 9457 problem.</summary>
internal sealed class ProblemException(int status, string detail) : Exception(detail)
{
    public int Status => status;
}

/// <summary>Gives every error the same shape, routing's own 404 and 405 included.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        string? detail = null;
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            (context.Response.StatusCode, detail) = error switch
            {
                ProblemException problem => (problem.Status, problem.Message),
                BadHttpRequestException => (400, "The body is too large or cut short."),
                _ => (500, null),
            };
            if (context.Response.StatusCode == 500)
            {
                LogCrash(error, context.Request.Path);
            }
        }

        if (context.Response is { HasStarted: false, StatusCode: >= 400 })
        {
            await Results.Problem(detail, statusCode: context.Response.StatusCode).ExecuteAsync(context);
        }
    }

    [LoggerMessage(LogLevel.Error, "{Path} failed")]
    private partial void LogCrash(Exception error, PathString path);
}
