namespace Cordon;

/// <summary>One policy of a Pareto front.</summary>
public sealed class FrontPolicy
{
    private readonly Func<string, string> write;

    internal FrontPolicy(string name, IReadOnlyDictionary<string, double> objectives, Func<string, string> write) =>
        (Name, Objectives, this.write) = (name, objectives, write);

    /// <summary>"front-N" for row N of front.csv.</summary>
    public string Name { get; }

    /// <summary>Its figures, by the names in the study's search.objectives.</summary>
    public IReadOnlyDictionary<string, double> Objectives { get; }

    /// <summary>The policy as a [[policies]] block, to add to the study file.</summary>
    public string ToToml() => write(Name);
}
