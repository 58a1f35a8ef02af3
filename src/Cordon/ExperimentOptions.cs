namespace Cordon;

/// <summary>What the command line's options add to a study file.</summary>
public sealed class ExperimentOptions
{
    /// <summary>Where the study's "data:" paths point.</summary>
    public string? DataFolder { get; init; }

    /// <summary>Overrides, each as "section.key=value".</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>By default all cores. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Is told of each doubt about the input or a result, such as a fit that did not converge. By default standard error is.</summary>
    public Action<string>? OnWarning { get; init; } = message => Console.Error.WriteLine($"warning: {message}");

    /// <summary>Stops any call with an <see cref="OperationCanceledException"/>, and leaves earlier results as they were.</summary>
    public CancellationToken Cancellation { get; init; }
}
