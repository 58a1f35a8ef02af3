using System.Text.RegularExpressions;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Makes a population from MATSim plans of version 6, with their facilities and households.</summary>
internal sealed partial class PlansReader(string plansPath, string? facilitiesPath, string? householdsPath)
{
    private static readonly string[] KeptAttributes = [Population.AgeName, "sex", "employed"];

    private readonly PopulationBuilder builder = new();
    private readonly Dictionary<string, int> leftOut = [], activities = [];
    private Dictionary<string, Point> facilities = [];
    private Dictionary<string, string> households = [];

    public LoadedPopulation Read(CancellationToken cancellation)
    {
        if (facilitiesPath is not null) facilities = SideFiles.ReadFacilities(facilitiesPath, cancellation);
        if (householdsPath is not null) households = SideFiles.ReadHouseholds(householdsPath, cancellation);
        foreach (var person in PlansPerson.ReadAll(plansPath))
        {
            cancellation.ThrowIfCancellationRequested();
            if (ReasonToLeaveOut(person) is { } reason) leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
            else Add(person);
        }

        return new LoadedPopulation(InputException.Blame(new Location(plansPath), () => builder.Build(plansPath)), leftOut, []);
    }

    private static string? ReasonToLeaveOut(PlansPerson person)
    {
        if (person.Attributes.GetValueOrDefault("isFreight") == "true"
            || person.Plan.Any(activity => activity.Type.StartsWith("freight", StringComparison.Ordinal)))
        {
            return "freight";
        }

        return person.Plan.Count > 0 && person.Plan.All(activity => activity.IsOutside || activity.IsStage) ? "outside" : null;
    }

    private void Add(PlansPerson person)
    {
        var number =
            builder.AddPerson(person.Id, households.GetValueOrDefault(person.Id) ?? person.Attributes.GetValueOrDefault("householdId"));
        if (number == PopulationBuilder.Unknown)
        {
            throw new InputException(
                person.At, $"person {Spelling.Quote(person.Id)} stands earlier in the file too", "Give each person an id of their own");
        }

        foreach (var name in KeptAttributes)
        {
            if (person.Attributes.TryGetValue(name, out var value)) builder.PersonAttribute(name).Set(number, value);
        }

        if (person.Plan.Count == 0) return;
        foreach (var (activity, (start, end)) in person.Plan.Zip(PlanActivity.Time(person.Plan)))
        {
            if (activity.IsStage || activity.IsOutside) continue;
            builder.AddVisit(
                number, PlaceOf(activity, person), ActivityOf(activity.Type, person.At), start, end, line: (int)person.At.Line);
        }
    }

    private int ActivityOf(string type, Location at) => activities.TryGetValue(type, out var known)
        ? known
        : activities[type] = InputException.Blame(at, () => builder.Activity(TypicalDuration().Replace(type, "").ToLowerInvariant()));

    private int PlaceOf(PlanActivity activity, PlansPerson person)
    {
        var place = builder.Place(activity switch
        {
            { Facility: { Length: > 0 } facility } => facility,
            { Point.IsKnown: true } => $"{activity.Point.X} {activity.Point.Y}",
            { Link: { Length: > 0 } link } => $"link {link}",
            _ => throw new InputException(
                person.At, $"an activity of person {Spelling.Quote(person.Id)} has no place", "Give it a facility, a link, or x and y"),
        });
        var point = activity.Point.IsKnown ? activity.Point : facilities.GetValueOrDefault(activity.Facility ?? "", Point.Unknown);
        if (point.IsKnown) builder.Locate(place, point);
        return place;
    }

    [GeneratedRegex(@"_\d.*$")]
    private static partial Regex TypicalDuration();
}
