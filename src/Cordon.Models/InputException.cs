namespace Cordon.Models;

/// <summary>Input that the user can mend: where it is, what is wrong, and what to do.</summary>
internal sealed class InputException(Location? at, string problem, string remedy)
    : Exception(at is null ? $"{problem}. {remedy}." : $"{at}: {problem}. {remedy}.")
{
    public Location? At { get; } = at;

    public string Problem { get; } = problem;

    public string Remedy { get; } = remedy;

    /// <summary>Runs model code, which knows no files, and pins its complaints on the input that caused them.</summary>
    public static T Blame<T>(Location at, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (error.At is null)
        {
            throw new InputException(at, error.Problem, error.Remedy);
        }
    }
}
