using Cordon.Formats.Normalising;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Turns the rides of one events file into stays in vehicles, where these are public transport.</summary>
internal sealed class Rides(Diary diary, Weekdays days)
{
    private const int Several = -1;

    private readonly LabelIndex declared = new();
    private readonly Dictionary<int, int> aboard = [];

    // Episim's files do not say which vehicles are public, so there a ride is doubtful until a second person takes the vehicle.
    private readonly List<int> doubtful = [];
    private readonly Dictionary<int, int> onlyRider = [];
    private bool isFullLog;

    public void Declare(ReadOnlySpan<char> vehicle)
    {
        declared.Intern(vehicle);
        isFullLog = true;
    }

    /// <summary>The file has events that Episim's filter drops, so it also names its transit vehicles.</summary>
    public void NoteFullLog() => isFullLog = true;

    public void Board(int person, ReadOnlySpan<char> vehicle, double time)
    {
        var isDeclared = declared.Find(vehicle) != LabelIndex.Unknown;
        if (!isDeclared && (isFullLog || IsOwn(vehicle, diary.Persons[person]))) return;
        var site = diary.Sites.Of(SiteKind.Vehicle, diary.Field(vehicle));
        // A ride that never ends takes no time.
        aboard[person] = diary.Add(person, site, diary.Types.Ride, time, time, days);
        if (isDeclared) return;
        doubtful.Add(aboard[person]);
        onlyRider[site] = onlyRider.GetValueOrDefault(site, person) == person ? person : Several;
    }

    public void Alight(int person, double time)
    {
        if (aboard.Remove(person, out var stay)) diary.Stays[stay].End = (float)time;
    }

    public void Finish()
    {
        var shared = 0;
        foreach (var stay in doubtful)
        {
            if (!isFullLog && onlyRider[diary.Stays[stay].Site] == Several) shared++;
            else diary.Stays[stay].Site = Sites.None;
        }

        if (shared > 0) diary.Findings.Assume($"Nothing marks the transit vehicles, so those that several persons take count: {shared:N0} rides.");
    }

    private static bool IsOwn(ReadOnlySpan<char> vehicle, ReadOnlySpan<char> person) =>
        vehicle.StartsWith(person) && vehicle[person.Length..] is "" or ['_' or ':', ..];
}
