using System.Net;
using System.Net.Sockets;
using Cordon.Models;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cordon.Report.Live;

/// <summary>Kestrel on loopback. It reads no configuration, so nothing in the environment can make it listen elsewhere.</summary>
internal sealed class WhatIfServer : IDisposable
{
    private const int MostConnections = 64;

    private readonly WebApplication application;
    private readonly CancellationTokenSource stopping = new();
    private volatile Routes? routes;

    /// <summary>Takes the port at once, so that a busy one is known before any long work.</summary>
    /// <param name="port">0 for any free one.</param>
    public WhatIfServer(int port, Location askedAt)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            (kestrel.AddServerHeader, kestrel.Limits.MaxConcurrentConnections) = (false, MostConnections);
            kestrel.Limits.MaxRequestBodySize = RequestGuard.MostBytes;
        });
        application = builder.Build();
        application.Run(context => RequestGuard.Handle(context, Answer));
        try
        {
            application.Start();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            Dispose();
            var problem = error is IOException ? "is in use, perhaps by another `cordon serve`" : "may not be used";
            throw new InputException(askedAt, $"port {port} {problem}", "Choose another with --port, or any free one with --port 0");
        }

        Address = $"{application.Urls.Single()}/";
    }

    public string Address { get; }

    public void Open(WhatIf whatIf, string resultsFolder) => routes = new Routes(whatIf, whatIf.Page(resultsFolder), stopping.Token);

    public void Dispose()
    {
        stopping.Cancel();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        application.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)application).Dispose();
        routes?.Dispose();
        stopping.Dispose();
    }

    private Task Answer(HttpContext context)
    {
        if (routes is not null) return routes.Answer(context);
        context.Response.Headers["Refresh"] = "3";
        throw new BadHttpRequestException("The study is still loading. This page tries again shortly.", StatusCodes.Status503ServiceUnavailable);
    }

    /// <summary>Leaves signals to the command line, which handles them for every command.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
