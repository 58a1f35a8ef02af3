namespace Cordon.Models.Policies;

/// <summary>Measures that hold from <paramref name="FirstDay"/> to <paramref name="LastDay"/>, both included.</summary>
internal sealed record Phase(int FirstDay, int LastDay, Attendance Attendance)
{
    public bool Covers(int day) => FirstDay <= day && day <= LastDay;
}
