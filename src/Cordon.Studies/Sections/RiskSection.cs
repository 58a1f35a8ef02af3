using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.Calibration;
using Cordon.Models.Compartments;
using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A fitted regression, each group's mean risk by it, and the scale that turns a risk into ρ.</summary>
internal sealed record RiskResult(RiskModel Model, IReadOnlyList<double> ByGroup, double Scale);

/// <summary>[risk]: ρ by group from a logistic regression of being a case on personal and municipal terms.</summary>
internal sealed class RiskSection
{
    private const string Bayes = "bayes", Cases = "cases", People = "people";

    public static readonly KeyTable Keys = new()
    {
        Required = ["table", "terms"],
        ["table"] = TableSetting.Forms,
        ["zones"] = TableSetting.Forms,
        ["zone_key"] = Form.Text,
        ["terms"] = Form.ListOf(Form.Text),
        ["select"] = Form.Flag,
        ["scale"] = Form.Amount | Form.OneOf(Bayes),
    };

    private readonly Setting setting;
    private readonly TableSource table;
    private readonly TableSource? zones;
    private readonly string zoneKey;
    private readonly (Covariate Covariate, Setting Setting)[] terms;
    private readonly bool select;
    private readonly double? scale;

    public RiskSection(Setting setting, StudyPaths paths)
    {
        var section = setting.Section(Keys);
        (this.setting, table) = (setting, TableSetting.Read(section.Require("table", "\"cases.csv\""), paths));
        zones = section["zones"] is { } byZone ? TableSetting.Read(byZone, paths) : null;
        zoneKey = section.OrDefault("zone_key", "municipality").Text();
        terms = [.. section.Require("terms", "[\"age\", \"log(density)\"]").Items()
            .Select(term => (term.Blame(() => new Covariate(term.Text())), term))];
        if (terms.DistinctBy(term => term.Covariate.Term).Count() < terms.Length) throw section["terms"]!.Error("names a term twice", "Remove one");
        select = section.Flag("select", true);
        var given = section.OrDefault("scale", Bayes);
        if (given.Value is string) given.Pick([Bayes], "scale");
        else scale = given.Number(Bounds.NotNegative);
    }

    /// <param name="contacts">Asked for only if the scale is not given.</param>
    public RiskResult Fit(BindingContext context, Func<Contacts> contacts)
    {
        var recipe = setting.ToJson().AsObject();
        recipe.Remove("scale");
        var (model, byGroup) = context.Cache.Get($"risk {recipe.ToJsonString()}", ["groups"], () => Regress(context));
        return new RiskResult(model, byGroup, scale ?? RiskModel.BayesScale(contacts(), byGroup));
    }

    private (RiskModel Model, double[] ByGroup) Regress(BindingContext context)
    {
        var attributes = terms.Select(term => term.Covariate.Attribute).ToArray();
        var rows = CaseTable.Read(table, Cases, People, zones is null ? attributes : [zoneKey, .. attributes]);
        var byZone = zones is null ? null : CaseTable.ReadKeyed(zones, zoneKey, attributes);
        var columns = terms.Select(term => (term.Covariate.Term, Values(term, rows.Attributes, byZone))).ToArray();

        // Every term must be known for every person, also one that selection will drop.
        var forPersons = terms.ToDictionary(term => term.Covariate.Term, term => Values(term, context.Population.Persons, byZone));
        var model = context.Log.Track("Fitting the risk regression", _ =>
            InputException.Blame(new Location(table.Path), () => RiskModel.Fit(columns, rows.Cases, rows.People, select)));
        foreach (var (term, vif, p) in model.Dropped)
        {
            var reason = double.IsInfinity(vif) ? "it is collinear with the others"
                : double.IsNaN(p) ? $"its VIF is {vif:0.0}"
                : $"its p is {p:0.000}";
            context.Log.Note($"Dropped {term} from the risk regression: {reason}.");
        }

        if (model.Coefficients.Count == 1) context.Log.Warn($"{setting.At}: no term of the regression is kept, so all groups have the same risk.");
        return (model, model.RiskByGroup(context.Groups, term => forPersons[term]));
    }

    // A term comes from the rows' own column, or else from the zone that each row names.
    private double[] Values((Covariate Covariate, Setting Setting) term, AttributeTable rows, AttributeTable? byZone) => term.Setting.Blame(() =>
        rows.Find(term.Covariate.Attribute) is not null || byZone?.Find(term.Covariate.Attribute) is null
            ? term.Covariate.Values(rows)
            : term.Covariate.Values(byZone.LookUp(rows, zoneKey)));
}
