using Cordon.Models.People;

namespace Cordon.Models.Policies;

/// <summary>θ by activity and group: 1 is unrestricted, 0 is closed. Home is always 1.</summary>
internal sealed class Attendance
{
    private readonly double[] values;

    public Attendance(int activities, int groups, Func<int, int, double> theta)
    {
        (Groups, values) = (groups, new double[activities * groups]);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = i / groups == Population.Home ? 1 : theta(i / groups, i % groups);
            if (values[i] is not (>= 0 and <= 1)) throw new ArgumentOutOfRangeException(nameof(theta), values[i], "θ lies in [0, 1].");
        }
    }

    public int Groups { get; }

    /// <summary>All values, at activity · groups + group.</summary>
    public ReadOnlySpan<double> Values => values;

    public bool Restricts => Values.ContainsAnyExcept(1);

    public double this[int activity, int group] => values[activity * Groups + group];

    public static Attendance Everywhere(int activities, int groups, double theta) => new(activities, groups, (_, _) => theta);
}
