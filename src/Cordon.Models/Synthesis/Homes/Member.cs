namespace Cordon.Models.Synthesis.Homes;

/// <summary>What someone is in their household.</summary>
internal enum Role : byte { Alone, Partner, Parent, Child, Other, CareHome }

internal enum HouseholdType : byte { Alone, Couple, CoupleWithChildren, SingleParent, Other, CareHome }

internal readonly record struct Member(byte Age, Sex Sex, Role Role = Role.Other)
{
    public bool IsAdult => Age >= SynthesisRules.AdultAge;

    public Member As(Role role) => this with { Role = role };

    /// <summary>The type of a household, whose adults come first.</summary>
    public static HouseholdType TypeOf(ReadOnlySpan<Member> household) => household[0].Role switch
    {
        Role.Alone => HouseholdType.Alone,
        Role.Partner => HouseholdType.Couple,
        Role.Parent => household[1].Role == Role.Parent ? HouseholdType.CoupleWithChildren : HouseholdType.SingleParent,
        Role.CareHome => HouseholdType.CareHome,
        _ => HouseholdType.Other,
    };
}
