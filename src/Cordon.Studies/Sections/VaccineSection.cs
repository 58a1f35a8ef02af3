using Cordon.Models;
using Cordon.Models.Diseases;
using Cordon.Models.Measures;
using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>One of the [[vaccines]]: a product, and who gets it when.</summary>
internal sealed class VaccineSection
{
    private const int OldestAge = 150;

    public static readonly KeyTable Keys = new(ProtectionSetting.Keys)
    {
        Required = ["name"],
        ["name"] = Form.Text,
        ["onset_days"] = Form.Whole(0, 365),
        ["first_day"] = Form.Day,
        ["last_day"] = Form.Day,
        ["per_day"] = Form.Amount,
        ["doses"] = Form.Text | ObservedTable.CountKeys,
        ["order"] = Form.OneOrMany(Form.Whole(0, OldestAge)),
        ["uptake"] = Form.OneOrByName(Form.Share),
        ["after"] = Form.Text,
        ["interval_days"] = Form.Whole(0, Study.MostDays),
    };

    private readonly Section section;
    private readonly Protection protection;
    private readonly ByAge uptake;
    private readonly DosesSetting? table;
    private readonly double perDay;
    private readonly int firstDay, lastDay, onsetDays;
    private readonly int? intervalDays;
    private readonly Band[] order;

    public VaccineSection(Setting setting, Horizon horizon, StudyPaths paths)
    {
        section = setting.Section(Keys);
        NameSetting = section.Require("name", "\"mrna\"");
        Name = NameSetting.Text();
        if ((section["against_severe"] ?? section["against_onward"]) is null) section.Require("against_infection", "0.8");
        protection = ProtectionSetting.Read(section, usualAgainstInfection: 0);
        onsetDays = section.Count("onset_days", 0);
        uptake = new ByAge(section.OrDefault("uptake", 1.0), Bounds.Share);
        order = section["order"] is { } ages ? ReadOrder(ages) : [Band.All];

        if (section["doses"] is not null && section["per_day"] is { } rate) throw rate.Error("and doses both give the doses", "Remove one of them");
        table = section["doses"] is { } doses ? new DosesSetting(doses, paths) : null;
        Supply = section["doses"] ?? section.Require("per_day", "4000, or name a table as doses");
        perDay = section.Number("per_day") ?? 0;
        firstDay = section["first_day"]?.Day(horizon, DosesSetting.EarliestDay) ?? (table is null ? 0 : DosesSetting.EarliestDay);
        lastDay = section["last_day"]?.Day(horizon, DosesSetting.EarliestDay) ?? int.MaxValue;
        if (lastDay < firstDay) throw section["last_day"]!.Error("is before first_day", "Swap or correct them");

        if (After is null && section["interval_days"] is { } idle) throw idle.Error("belongs to a booster", "Add after = \"NAME\", or remove it");
        intervalDays = section.Count("interval_days");
    }

    public string Name { get; }

    public Setting NameSetting { get; }

    /// <summary>Names the vaccine that this is a booster of.</summary>
    public Setting? After => section["after"];

    /// <summary>The daily rate or the table.</summary>
    public Setting Supply { get; }

    public bool Protects => !protection.IsNone;

    public bool MayBeGiven => (table is not null || perDay > 0) && uptake.Table.Highest > 0;

    /// <param name="earlier">The vaccines that are given. A booster of any other has a negative <see cref="Vaccine.After"/>.</param>
    public Vaccine Bind(BindingContext context, List<Vaccine> earlier)
    {
        var days = context.Horizon.Days;
        if (firstDay >= days)
        {
            context.Log.Warn(
                $"{section["first_day"]!.At}: the vaccine {Spelling.Quote(Name)} would come on day {firstDay}, after the last day, {days - 1}, "
                + "so it plays no part. Lower vaccines.first_day, or raise days or aftermath_days.");
        }

        List<Band> bands = [];
        var supplies = table?.Read(context, lastDay)
            ?? Enumerable.Range(firstDay, Math.Max(0, days - firstDay)).Select(day => (day, Band.All, perDay));
        var deliveries = supplies
            .Where(supply => supply.Doses > 0 && supply.Day >= firstDay && supply.Day <= lastDay && supply.Day < days)
            .ToLookup(supply => supply.Day, supply => new Delivery(supply.Doses, [.. InOrderWithin(supply.Ages).Select(PositionOf)]));
        var after = After is null ? (int?)null : earlier.FindIndex(vaccine => vaccine.Name == After.Text());
        return new Vaccine(Name, protection, bands, deliveries)
        {
            OnsetDays = onsetDays,
            Uptake = AgeTable.Of(uptake.Bind(context).Rows.Append((From: 0, Value: 0)).DistinctBy(row => row.From)),
            After = after,
            IntervalDays = intervalDays ?? (after >= 0 ? earlier[after.Value].OnsetDays : 0),
        };

        int PositionOf(Band band)
        {
            if (!bands.Contains(band)) bands.Add(band);
            return bands.IndexOf(band);
        }
    }

    private static Band[] ReadOrder(Setting list)
    {
        var lowestAges = list.OneOrMany().Select(age => age.Count(0, OldestAge)).ToArray();
        if (lowestAges.Length == 0 || lowestAges.Distinct().Count() < lowestAges.Length)
            throw list.Error(lowestAges.Length == 0 ? "is empty" : "names an age twice", "Give each band's lowest age once, as [80, 65, 18]");
        var bands = Band.Between([.. lowestAges.Order()]);
        return Array.ConvertAll(lowestAges, age => Array.Find(bands, band => band.From == age));
    }

    private IEnumerable<Band> InOrderWithin(Band ages) =>
        order.Where(ages.Overlaps).Select(band => new Band(Math.Max(band.From, ages.From), Math.Min(band.To, ages.To)));
}
