using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

/// <summary>The part of a recipe that opens paths into homes and crowds: visits, staff and large events.</summary>
internal static class RecipePaths
{
    private const int LeastEvent = 2;

    private static readonly KeyTable HomeVisitKeys = new()
    {
        ["share"] = Form.Share,
        ["across_generations"] = Form.Share,
        ["care_home"] = Form.Number(PerPerson),
        ["km"] = Form.Number(RecipeBounds.Kilometres),
    };

    private static readonly KeyTable StaffKeys = new()
    {
        ["care_home"] = Form.Number(PerPerson),
        ["class"] = Form.Number(0, 10),
        ["shop"] = Form.Share,
        ["leisure"] = Form.Share,
        ["services"] = Form.Share,
        ["match_hours"] = Form.Flag,
    };

    private static readonly KeyTable EventKeys = new()
    {
        ["share"] = Form.Share,
        ["size"] = Form.ListOf(Form.Whole(LeastEvent, RecipeBounds.LargestPlace)),
        ["km"] = Form.Number(RecipeBounds.Kilometres),
    };

    public static readonly KeyTable Keys = new()
    {
        ["home_visits"] = HomeVisitKeys,
        ["staff"] = StaffKeys,
        ["large_events"] = EventKeys,
    };

    private static Bounds PerPerson => new(0, 5);

    public static HomeVisitRule HomeVisits(Section root, HomeVisitRule usual)
    {
        var section = root.TableOrEmpty("home_visits").Section(HomeVisitKeys);
        return new HomeVisitRule
        {
            Share = section.Number("share", usual.Share),
            AcrossGenerations = section.Number("across_generations", usual.AcrossGenerations),
            CareHome = section.Number("care_home", usual.CareHome),
            Km = section.Number("km", usual.Km),
        };
    }

    public static StaffRule Staff(Section root, StaffRule usual)
    {
        var section = root.TableOrEmpty("staff")
            .Section(StaffKeys);
        return new StaffRule
        {
            CareHome = section.Number("care_home", usual.CareHome),
            Class = section.Number("class", usual.Class),
            Shop = section.Number("shop", usual.Shop),
            Leisure = section.Number("leisure", usual.Leisure),
            Services = section.Number("services", usual.Services),
            MatchHours = section.Flag("match_hours", usual.MatchHours),
        };
    }

    public static LargeEventRule LargeEvents(Section root, LargeEventRule usual)
    {
        var section = root.TableOrEmpty("large_events").Section(EventKeys);
        return new LargeEventRule
        {
            Share = section.Number("share", usual.Share),
            Size = section["size"] is { } size ? Sizes(size) : usual.Size,
            Km = section.Number("km", usual.Km),
        };
    }

    private static Band Sizes(Setting size)
    {
        int[] ends = [.. size.Items().Select(end => end.Count(LeastEvent, RecipeBounds.LargestPlace))];
        return ends is [var least, var most] && least <= most
            ? new Band(least, most)
            : throw size.Error("is no range", "Give the fewest and the most people, as [200, 5000]");
    }
}
