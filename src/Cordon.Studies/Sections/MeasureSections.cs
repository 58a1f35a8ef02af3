using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A study's immunity, variants, vaccines and tracing.</summary>
internal sealed class MeasureSections
{
    public static readonly KeyTable Keys = new()
    {
        ["immunity"] = ProtectionSetting.Keys.OrOff(),
        ["variants"] = Form.ListOf(VariantsSection.Keys),
        ["vaccines"] = Form.ListOf(VaccineSection.Keys),
        ["tracing"] = TracingSection.Keys,
    };

    private readonly IMeasureSection[] sections;

    /// <param name="horizon">With the aftermath, in which all of these go on.</param>
    public MeasureSections(Section root, Horizon horizon, StudyPaths paths, DiseaseSection disease, HospitalSection? hospital)
    {
        IMeasureSection?[] all =
        [
            root["immunity"] is { } immunity ? new ImmunitySection(immunity) : null,
            root["variants"] is { } variants ? new VariantsSection(variants, horizon, disease.Course.Values, hospital?.Values) : null,
            root["vaccines"] is { } vaccines ? new VaccinesSection(vaccines, horizon, paths) : null,
            root["tracing"] is { } tracing ? new TracingSection(tracing, hasTesting: root["testing"] is not null) : null,
        ];
        sections = [.. all.OfType<IMeasureSection>()];
    }

    /// <summary>The first that acts and is not a preset's.</summary>
    public Setting? FirstOwn => Array.Find(sections, section => section.Acts && !Preset.Gave(section.Setting))?.Setting;

    public TSection? Find<TSection>()
        where TSection : class => sections.OfType<TSection>().FirstOrDefault();

    public ModelSpec AddTo(ModelSpec spec, BindingContext context) => sections.Aggregate(spec, (sum, section) => section.AddTo(sum, context));
}
