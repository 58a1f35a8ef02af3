namespace Cordon.Models;

/// <summary>Input that the user can mend. The message says where it is, what is wrong, and what to do.</summary>
public sealed class InputException : Exception
{
    internal InputException(Location? at, string problem, string remedy)
        : base(at is null ? $"{problem}. {remedy}." : $"{at}: {problem}. {remedy}.") => (At, Problem, Remedy) = (at, problem, remedy);

    internal Location? At { get; }

    internal string Problem { get; }

    internal string Remedy { get; }

    /// <summary>Runs model code, which knows no files, and pins its complaints on the input that caused them.</summary>
    internal static T Blame<T>(Location at, Func<T> work)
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
