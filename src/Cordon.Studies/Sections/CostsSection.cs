using Cordon.Models.Economy;
using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[costs]: the epidemic and the policy in money, and the health loss.</summary>
internal sealed class CostsSection
{
    public static readonly KeyTable Keys = new()
    {
        ["currency"] = Form.Text,
        ["gdp_per_head"] = Form.Amount,
        ["retirement_age"] = Form.Number(0, 150),
        ["discount_rate"] = Form.Share,
        ["work_lost"] = Form.Share,
        ["not_remote"] = Form.Share,
        ["efficiency_loss"] = Form.Share,
        ["daily_value"] = Form.OneOrByName(Form.Amount),
        ["hospital_day"] = Form.Amount,
        ["infectious_day_weight"] = Form.Amount,
        ["test"] = Form.Amount,
        ["traced_case"] = Form.Amount,
        ["school_day"] = Form.Amount,
    };

    private readonly Setting table;
    private readonly Named<double?> dailyValues;
    private readonly MoneyParameters parameters;

    public CostsSection(Setting table, FormatDefaults format)
    {
        this.table = table;
        var section = table.Section(Keys);
        var defaults = new MoneyParameters([]);
        Currency = section.OrDefault("currency", "CHF").Text();
        if (Currency != "CHF")
        {
            // The defaults are francs, and must not pass for another currency.
            foreach (var key in (string[])["gdp_per_head", "daily_value", "hospital_day"]) section.Require(key, $"a value in {Currency}");
        }

        dailyValues = new(section.TableOrEmpty("daily_value"), value => value.Number(Bounds.NotNegative));
        parameters = defaults with
        {
            GdpPerHead = section.Number("gdp_per_head", defaults.GdpPerHead),
            RetirementAge = section.Number("retirement_age", defaults.RetirementAge),
            DiscountRate = section.Number("discount_rate", defaults.DiscountRate),
            WorkLost = section.Number("work_lost", defaults.WorkLost),
            NotRemote = section.Number("not_remote", defaults.NotRemote),
            EfficiencyLoss = section.Number("efficiency_loss", defaults.EfficiencyLoss),
            HospitalDay = section.Number("hospital_day", defaults.HospitalDay),
            InfectiousDayWeight = section.Number("infectious_day_weight", defaults.InfectiousDayWeight),
            Test = section.Number("test") ?? (Currency == "CHF" && format.PricesTests ? defaults.Test : 0),
            CountsWorkers = format.CountsWholeHarm,
            SchoolDay = section.Number("school_day") ?? (Currency == "CHF" && format.CountsWholeHarm ? defaults.SchoolDay : 0),
            TracedCase = section.Number("traced_case") ?? (Currency == "CHF" ? defaults.TracedCase : 0),
        };
    }

    public string Currency { get; }

    public bool PricesSchool => parameters.SchoolDay > 0;

    public bool PricesTests => parameters.Test > 0;

    public Func<int, double> WorkYears(Population population) => table.Blame(() => parameters.WorkYears(population));

    public MoneyParameters Bind(Population population) => parameters with
    {
        DailyValues =
        [
            .. dailyValues.For(population.Activities, "activity", null).Zip(population.Activities, (value, activity) =>
                value ?? (Currency == "CHF" ? MoneyParameters.DefaultDailyValue(activity) : 0)),
        ],
    };
}
