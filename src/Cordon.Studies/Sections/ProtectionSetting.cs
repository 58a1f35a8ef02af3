using Cordon.Models.Diseases;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>The keys that [immunity] and each vaccine share.</summary>
internal static class ProtectionSetting
{
    private static readonly Bounds HalfLives = new(1, double.PositiveInfinity);

    public static readonly KeyTable Keys = new()
    {
        ["against_infection"] = Form.Share,
        ["against_severe"] = Form.Share,
        ["against_onward"] = Form.Share,
        ["half_life_days"] = Form.Number(HalfLives),
        ["severe_half_life_days"] = Form.Number(HalfLives),
    };

    public static Protection Read(Section section, double usualAgainstInfection)
    {
        var atFirst = new Efficacy(
            section.Number("against_infection", usualAgainstInfection),
            section.Number("against_severe") ?? 0,
            section.Number("against_onward") ?? 0);
        return new Protection(atFirst)
        {
            HalfLife = section.Number("half_life_days") ?? double.PositiveInfinity,
            SevereHalfLife = section.Number("severe_half_life_days") ?? double.PositiveInfinity,
        };
    }
}
