using Cordon.Formats.CensusTables;
using Cordon.Formats.Tables;
using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Models.Synthesis.Homes;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

/// <summary>The part of a recipe that gives figures: for households, work, places and days.</summary>
internal sealed class RecipeRules
{
    private static readonly string[] TypeNames = [.. TypeShares.Shared.Select(type => Setting.Word(type))];

    private static readonly KeyTable HouseholdKeys = new()
    {
        ["algorithm"] = Form.Choice<HouseholdAlgorithm>(),
        ["couple_gap"] = Form.Whole(0, 100),
        ["parent_gap"] = Form.ListOf(Form.Whole(10, 80)),
        ["in_care"] = Form.OneOrByName(Form.Share),
    };

    private static readonly KeyTable WorkKeys = new()
    {
        ["employment"] = Form.OneOrByName(Form.Share),
        ["commute_km"] = Form.Number(RecipeBounds.Kilometres),
        ["away_share"] = Form.Share,
    };

    private static readonly KeyTable DayKeys = new()
    {
        ["at_work"] = Form.Share,
        ["at_school"] = Form.Share,
        ["transit_share"] = Form.Share,
    };

    private static readonly KeyTable VenueKeys = new()
    {
        ["visits"] = Form.Number(1, RecipeBounds.LargestPlace),
        ["km"] = Form.Number(RecipeBounds.Kilometres),
    };

    private static readonly KeyTable PlaceKeys = new()
    {
        ["care_home"] = Form.Whole(2, RecipeBounds.LargestPlace),
        ["team"] = Form.Whole(1, RecipeBounds.LargestPlace),
        ["class"] = Form.Whole(1, RecipeBounds.LargestPlace),
        ["vehicle"] = Form.Whole(1, RecipeBounds.LargestPlace),
        ["shop"] = VenueKeys,
        ["leisure"] = VenueKeys,
        ["services"] = VenueKeys,
    };

    private static readonly KeyTable TypeKeys = KeyTable.Of(TypeNames, Form.Amount);

    public static readonly KeyTable Keys = new(RecipePaths.Keys)
    {
        ["seed"] = Form.Whole(0, long.MaxValue),
        ["share"] = Form.Number(1e-6, 1),
        ["household_types"] = Form.Text | Form.Off | new KeyTable(TableSetting.Keys, TypeKeys),
        ["firms"] = Form.Text | Form.Off | RecipeTables.ClassKeys | Form.ByName(Form.Amount),
        ["rules"] = HouseholdKeys,
        ["work"] = WorkKeys,
        ["places"] = PlaceKeys,
        ["days"] = DayKeys,
    };

    private readonly SynthesisRules rules;
    private readonly Setting? types, awayShare;
    private readonly TableSource? typesTable;
    private readonly ClassSource? firmsTable;

    /// <param name="format">The recipe's, which chooses the defaults and nothing else.</param>
    public RecipeRules(Section root, StudyPaths paths, int format)
    {
        var usual = format == 1 ? SynthesisRules.Format1 : new SynthesisRules();
        var homes = root.TableOrEmpty("rules").Section(HouseholdKeys);
        var work = root.TableOrEmpty("work").Section(WorkKeys);
        var days = root.TableOrEmpty("days").Section(DayKeys);
        var places = root.TableOrEmpty("places").Section(PlaceKeys);
        (types, awayShare) = (RecipeTables.Given(root["household_types"]), work["away_share"]);
        var firms = RecipeTables.Given(root["firms"]);
        if (NamesTable(types)) typesTable = RecipeTables.Table(RecipeTables.Open(types!), paths, TypeNames);
        if (NamesTable(firms)) firmsTable = RecipeTables.Classes(RecipeTables.Open(firms!, RecipeTables.ClassKeys), paths, "size", "count");
        rules = new SynthesisRules
        {
            Seed = root.OrDefault("seed", usual.Seed).Whole(0, long.MaxValue),
            Share = root.Number("share", usual.Share),
            Algorithm = homes.Choice("algorithm", usual.Algorithm),
            CoupleGap = homes.Count("couple_gap", usual.CoupleGap),
            ParentGap = homes["parent_gap"] is { } gap ? Years(gap) : usual.ParentGap,
            InCare = ByAge(homes["in_care"]) ?? usual.InCare,
            Types = types is null || typesTable is not null ? usual.Types : Types(types),
            Firms = firms is null || firmsTable is not null ? usual.Firms : Firms(firms),
            Employment = ByAge(work["employment"]) ?? usual.Employment,
            CommuteKm = work.Number("commute_km", usual.CommuteKm),
            AwayShare = awayShare?.Number(Bounds.Share),
            AtWork = days.Number("at_work"),
            AtSchool = days.Number("at_school"),
            TransitShare = days.Number("transit_share", usual.TransitShare),
            CareHomeSize = places.Count("care_home", usual.CareHomeSize),
            TeamSize = places.Count("team", usual.TeamSize),
            ClassSize = places.Count("class", usual.ClassSize),
            VehicleSize = places.Count("vehicle", usual.VehicleSize),
            Venues = [.. usual.Venues.Select(venue => Venue(places.TableOrEmpty(Setting.Word(venue.Pursuit)), venue))],
            HomeVisits = RecipePaths.HomeVisits(root, usual.HomeVisits),
            Staff = RecipePaths.Staff(root, usual.Staff),
            LargeEvents = RecipePaths.LargeEvents(root, usual.LargeEvents),
        };
    }

    public double Share => rules.Share;

    /// <summary>The rules, with those that stand in tables read.</summary>
    public SynthesisRules Read(CensusNotes notes) => rules with
    {
        Types = typesTable is null ? rules.Types : RegionTables.ReadSums(typesTable, TypeNames, notes),
        Firms = firmsTable is null ? rules.Firms : RegionTables.ReadFirms(firmsTable, notes),
    };

    public void WarnOfIdleKeys(Census census, IStudyLog log)
    {
        if (types is not null && rules.Algorithm == HouseholdAlgorithm.Simple)
            log.Warn($"{types.At}: the simple algorithm knows no types, so {types.Key} plays no part.");
        if (awayShare is not null && census.Flows.DistinctBy(flow => flow.Home).Count() == census.Zones.Count)
            log.Warn($"{awayShare.At}: the commuter matrix has every zone, so {awayShare.Key} plays no part.");
    }

    private static bool NamesTable(Setting? setting) =>
        setting is not null && (setting.Value is string || setting.Entries().ContainsKey("file"));

    private static VenueRule Venue(Setting table, VenueRule usual)
    {
        var section = table.Section(VenueKeys);
        return usual with
        {
            Visits = section.Number("visits", usual.Visits),
            Km = section.Number("km", usual.Km),
        };
    }

    private static Band Years(Setting gap) => gap.Items() is [var least, var most] && least.Count(10, 80) <= most.Count(10, 80)
        ? new Band(least.Count(10, 80), most.Count(10, 80))
        : throw gap.Error("is no range", "Give the fewest and the most years, as [18, 40]");

    private static (int From, double Value)[]? ByAge(Setting? setting) => setting is null ? null
        : !setting.IsTable ? [(SynthesisRules.AdultAge, setting.Number(Bounds.Share))]
        : [.. setting.Entries().Select(row => (From: AgeOf(row.Key, row.Value), row.Value.Number(Bounds.Share))).OrderBy(row => row.From)];

    private static int AgeOf(string key, Setting row) => int.TryParse(key, out var age) && age is >= 0 and <= SynthesisRules.OldestAge
        ? age
        : throw row.Error("does not begin at an age", "Give each share from an age on, as { 18 = 0.8, 65 = 0.1 }");

    private static double[] Types(Setting table)
    {
        var section = table.Section(TypeKeys);
        var weights = Array.ConvertAll(TypeNames, name => section.Require(name, "25").Number(Bounds.NotNegative));
        return weights.Sum() > 0 ? weights : throw table.Error("are all 0", "Give counts or shares");
    }

    private static (Band Size, double Firms)[] Firms(Setting table)
    {
        var classes = new List<(Band Size, double Firms)>();
        foreach (var (label, count) in table.Entries())
        {
            var size = RecipeTables.Class(label, count);
            if (size.To < 1 || size.From > RegionTables.FirmSizes.To || classes.Any(other => other.Size.Overlaps(size)))
                throw count.Error("overlaps another class, or is no firm's size", "Correct the classes");
            classes.Add((size, count.Number(Bounds.NotNegative)));
        }

        return classes.Sum(firms => firms.Firms) > 0
            ? [.. classes]
            : throw table.Error("has no firms", "Give counts, as { \"1-9\" = 90, \"10+\" = 10 }");
    }
}
