using Cordon.Models;
using Microsoft.AspNetCore.Http;

namespace Cordon.Report.Live;

/// <summary>Lets through only what the server's own page could have sent, and answers each refusal with its reason.</summary>
internal static class RequestGuard
{
    /// <summary>A policy for a thousand groups and ten activities takes about a quarter of this.</summary>
    public const int MostBytes = 1 << 20;

    public static async Task Handle(HttpContext context, RequestDelegate answer)
    {
        var headers = context.Response.Headers;
        (headers.XContentTypeOptions, headers.CacheControl, headers.ContentSecurityPolicy) = ("nosniff", "no-store", "frame-ancestors 'none'");
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        try
        {
            Check(context.Request);
            await answer(context);
        }
        catch (OperationCanceledException)
        {
            context.Abort();
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            context.Response.StatusCode = error switch
            {
                BadHttpRequestException refusal => refusal.StatusCode,
                InputException => StatusCodes.Status400BadRequest,
                _ => StatusCodes.Status500InternalServerError,
            };
            context.Response.ContentType = "text/plain; charset=utf-8";
            await context.Response.WriteAsync(Explain(error));
        }
    }

    public static string Explain(Exception error) => error is InputException or BadHttpRequestException
        ? error.Message
        : $"This is a fault in Cordon; please report it with what follows.\n{error}";

    public static async Task<ReadOnlyMemory<byte>> ReadBody(HttpRequest request)
    {
        // A form on another site cannot send this type.
        if (!request.HasJsonContentType()) throw new BadHttpRequestException("Send the policy with Content-Type: application/json.");
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.ToArray();
    }

    // Another site's name that resolves to loopback fails the first test, and another site's page the second.
    // Any port passes, as a tunnel may bring the page under another.
    private static void Check(HttpRequest request)
    {
        if (request.Host.Host is not ("127.0.0.1" or "localhost"))
            throw new BadHttpRequestException("The Host must be 127.0.0.1 or localhost.");
        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}")
            throw new BadHttpRequestException("The Origin must be this server's own page.", StatusCodes.Status403Forbidden);
    }
}
