using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Reads what happened in a MATSim or Episim run. Only stays and rides are held, so the file's size does not matter.</summary>
/// <param name="hasPopulation">Whether the diary has all the persons already. If not, they are those who turn up here.</param>
internal sealed class EventsReader(Diary diary, bool hasPopulation)
{
    private const int None = Diary.Unknown;

    private readonly ChunkedList<Progress> progress = new();
    private readonly LabelIndex drivers = new(), strangers = new();
    private int stuck, teleported;

    public void Read(string path, Weekdays days)
    {
        using var xml = XmlFile.Open(path);
        xml.RequireRoot("MATSim events file", "events");
        diary.Here = () => xml.Here;
        var (rides, first) = (new Rides(diary, days), diary.Stays.Count);
        for (var person = 0; person < progress.Count; person++) progress[person] = Progress.Start;
        while (xml.NextElement())
        {
            diary.Cancellation.ThrowIfCancellationRequested();
            switch (xml["type"])
            {
                case "actstart": Act(xml, days, isStart: true); break;
                case "actend": Act(xml, days, isStart: false); break;
                case "personInitialized": PersonOf(xml); break;
                case "departure": rides.NoteFullLog(); break;
                case "pt_transit": teleported++; break;
                case "TransitDriverStarts":
                    drivers.Intern(xml.Require("driverId"));
                    rides.Declare(xml.Require("vehicleId"));
                    break;
                case ("PersonEntersVehicle" or "PersonEntersPtVehicle") and var type when PersonOf(xml) is var person and not None:
                    if (type is "PersonEntersPtVehicle") rides.Declare(xml.Require("vehicle"));
                    rides.Board(person, xml.Require("vehicle"), TimeOf(xml));
                    break;
                case "PersonLeavesVehicle" or "PersonLeavesPtVehicle" when PersonOf(xml) is var person and not None:
                    rides.Alight(person, TimeOf(xml));
                    break;
                case "stuckAndAbort" when diary.Persons.Find(xml["person"]) is var person and not None:
                    stuck++;
                    rides.Alight(person, TimeOf(xml));
                    break;
            }
        }

        rides.Finish();
        if (diary.Stays.Count > first) return;
        throw new InputException(
            new Location(path),
            strangers.Count > 0 ? "none of the persons of these events is in the population" : "no person starts or ends an activity here",
            "Give the events and the population of one run, or the plans alone");
    }

    public void Report()
    {
        var findings = diary.Findings;
        if (drivers.Count > 0) findings.OtherAgents["transit drivers"] = drivers.Count;
        if (strangers.Count > 0)
        {
            findings.OtherAgents["not in the population"] = strangers.Count;
            findings.Warnings.Add(
                $"Agents of the events who are not in the population ({strangers.Count:N0}, such as {Spelling.Quote(strangers[0])}) "
                + "are passed over. If they are residents, give the population of the same run.");
        }

        if (stuck > 0)
            findings.Assume($"Persons who get stuck ({stuck:N0}) stay on the way for the rest of the day. The plans alone have whole days.");
        if (teleported > 0) findings.Assume($"Transit rides with no vehicle ({teleported:N0}) count as time on the way.");
    }

    // A day's first activity has only an end, and its last only a start.
    private void Act(XmlFile xml, Weekdays days, bool isStart)
    {
        var person = PersonOf(xml);
        if (person == None) return;
        while (progress.Count <= person) progress.Add(Progress.Start);
        ref var state = ref progress[person];
        var time = TimeOf(xml);
        if (!isStart && state.IsInside)
        {
            if (state.Open != None) diary.Stays[state.Open].End = (float)time;
            state.IsInside = false;
            return;
        }

        var type = diary.CountType(xml.Require("actType"));
        (state.IsInside, state.Open) = (isStart, None);
        if (diary.Types[type].IsTransfer) return;
        var site = SiteOf(xml, person, type, ref state);
        state.Open = diary.Add(person, site, type, isStart ? time : double.NaN, isStart ? double.NaN : time, days);
        if (state.First != None) return;
        state.First = state.Open;
        if (diary.Sites.KindOf(site) == SiteKind.Link) state.FirstLink = site;
    }

    // An end may name only the link, where a start or the plan has coordinates. They are one place all the same.
    private int SiteOf(XmlFile xml, int person, int type, ref Progress state)
    {
        var sites = diary.Sites;
        var link = diary.Field(xml["link"]);
        var site = sites.Best(diary.Field(xml["facility"]), xml.Point(), link);
        if (sites.KindOf(site) is SiteKind.Link or SiteKind.Zone && diary.Types[type].IsHome
            && diary.RestOf(person) is (not Sites.None and var home, var rest) && diary.Types[rest].IsHome)
        {
            return home;
        }

        if (state.FirstLink != None && !link.IsEmpty && state.FirstLink == sites.Of(SiteKind.Link, link)
            && diary.Types[diary.Stays[state.First].Type].Category == diary.Types[type].Category)
        {
            (diary.Stays[state.First].Site, state.FirstLink) = (site, None);
        }

        return site;
    }

    private int PersonOf(XmlFile xml)
    {
        var id = xml.Require("person");
        if (diary.Persons.Find(id) is var known and not None) return known;
        if (drivers.Find(id) != None) return None;
        if (IsDriverId(id) && !ActsAsResident(xml)) drivers.Intern(id);
        else if (hasPopulation) strangers.Intern(id);
        else return diary.AddPerson(id);
        return None;
    }

    private static bool IsDriverId(ReadOnlySpan<char> id) => id.StartsWith("pt_") || id.StartsWith("drt") || id.StartsWith("taxi");

    // A resident may be called pt_user1. A driver first appears in a vehicle, or in an activity of the fleet's software.
    private static bool ActsAsResident(XmlFile xml) => xml["type"] is "personInitialized" || xml["actType"] is { IsEmpty: false } type
        && !type.Contains("Vrp", StringComparison.OrdinalIgnoreCase) && !IsDriverId(type.ToString().ToLowerInvariant());

    private static double TimeOf(XmlFile xml) => xml.Time("time") is var time and not double.NaN
        ? time
        : throw new InputException(xml.Here, "this event has no time", "Add it, in seconds");

    /// <param name="Open">The stay that the person is in, or was in last; none for a transfer point.</param>
    /// <param name="FirstLink">The site of the day's first stay, while only its link is known.</param>
    private record struct Progress(bool IsInside, int Open, int First, int FirstLink)
    {
        public static Progress Start => new(false, None, None, None);
    }
}
