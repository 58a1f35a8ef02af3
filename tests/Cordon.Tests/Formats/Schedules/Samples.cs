namespace Cordon.Tests.Formats.Schedules;

/// <summary>Small scenarios in each format, each with the traps that real ones have.</summary>
internal static class Samples
{
    public const string Plans = """
        <?xml version="1.0" encoding="utf-8"?>
        <!DOCTYPE population SYSTEM "population_v6.dtd">
        <population>
          <person id="ann"><attributes><attribute name="age">34</attribute><attribute name="sex">f</attribute></attributes>
            <plan selected="yes">
              <activity type="home" link="1" x="0.0" y="0.0" end_time="07:00:00"/><leg mode="pt" trav_time="00:40:00"/>
              <activity type="work" facility="mill" x="9.5" y="9.5" max_dur="08:00:00"/><leg mode="pt"><route trav_time="600"/></leg>
              <activity type="home" link="1" x="0.0" y="0.0"/>
            </plan></person>
          <person id="bob" age="51"><plan><activity type="home" link="2" x="5.0" y="0.0"/></plan></person>
          <person id="cy" age="8"><plan><activity type="home" link="1" x="0.0" y="0.0"/></plan></person>
          <person id="di" age="60"><plan><activity type="home" facility="farm"/></plan></person>
        </population>
        """;

    public const string Events = """
        <events version="1.0">
          <event time="100.0" type="personMoney" person="nobody" amount="-1"/>
          <event time="25200.0" type="actend" person="ann" link="1" actType="home_600"/>
          <event time="25200.0" type="departure" person="ann" link="1" legMode="walk"/>
          <event time="25200.0" type="actend" person="bob" link="2" actType="home"/>
          <event time="25200.0" type="actend" person="di" facility="farm" actType="home"/>
          <event time="25200.0" type="PersonEntersVehicle" person="di" vehicle="family car"/>
          <event time="25300.0" type="actstart" person="ann" link="1" actType="pt interaction"/>
          <event time="25300.0" type="actend" person="ann" link="1" actType="pt interaction"/>
          <event time="25300.0" type="waitingForPt" agent="ann" atStop="a"/>
          <event time="26000.0" type="TransitDriverStarts" driverId="joe" vehicleId="bus"/>
          <event time="26000.0" type="PersonEntersVehicle" person="joe" vehicle="bus"/>
          <event time="27000.0" type="PersonEntersVehicle" person="ann" vehicle="bus"/>
          <event time="27000.0" type="PersonEntersPtVehicle" person="bob" vehicle="bus"/>
          <event time="28800.0" type="PersonLeavesVehicle" person="ann" vehicle="bus"/>
          <event time="28800.0" type="actstart" person="ann" facility="mill" link="3" actType="work"/>
          <event time="30600.0" type="PersonLeavesPtVehicle" person="bob" vehicle="bus"/>
          <event time="30600.0" type="actstart" person="bob" facility="mill" link="3" actType="work"/>
          <event time="57600.0" type="actend" person="ann" facility="mill" link="3" actType="work"/>
          <event time="61200.0" type="actstart" person="ann" link="1" x="0.0" y="0.0" actType="home_600"/>
          <event time="108000.0" type="stuckAndAbort" person="di" link="9"/>
        </events>
        """;

    public const string Households = """
        <households><household id="1"><members><personId refId="ann"/><personId refId="cy"/></members></household></households>
        """;

    public const string OutputPersons = """
        person;executed_score;first_act_x;first_act_y;first_act_type;age
        ann;1.5;0.0;0.0;home;34
        cy;0.0;0.0;0.0;home;8
        far;0.0;7.0;7.0;outside;50
        """;

    public const string OutputActivities = """
        coord_y;person;activity_number;activity_type;start_time;end_time;link_id;facility_id;coord_x
        9.5;ann;2;work;28800.0;57600.0;3;mill;9.5
        0.0;ann;1;home;;25200.0;1;;0.0
        0.0;ann;3;home;61200.0;;1;null;0.0
        """;

    public const string OutputTrips = """
        person;trip_number;dep_time;trav_time;start_activity_type;end_activity_type;start_facility_id;start_x;start_y;end_facility_id;end_x;end_y
        ann;2;16:00:00;01:00:00;work;home;mill;9.5;9.5;null;0.0;0.0
        ann;1;07:00:00;01:00:00;home;work;null;0.0;0.0;mill;9.5;9.5
        """;

    public const string SimPersons = "person_id,household_id,age,SEX,pemploy\n1,10,40,1,1\n2,10,38,2,3\n3,11,70,2,3\n";
    public const string SimHouseholds = "household_id,home_zone_id,sample_rate\n10,5,0.25\n11,6,0.25\n";
    public const string SimParticipants = "participant_id,tour_id,person_id\n1,300,1\n2,300,2\n";

    public const string SimTours = """
        tour_id,person_id,tour_type,tour_category,parent_tour_id
        100,1,work,mandatory,
        50,1,eat,atwork,100.0
        300,1,shopping,joint,
        """;

    // The subtour ends in the period in which the way home begins, and the joint tour begins in it too.
    public const string SimTrips = """
        trip_id,person_id,tour_id,outbound,trip_num,purpose,origin,destination,depart
        7,1,300,False,1,Home,9,5,20.0
        6,1,300,True,1,shopping,5,9,17.0
        5,1,100,False,1,Home,7,5,17.0
        4,1,50,False,1,Work,8,7,17.0
        3,1,50,True,1,atwork,7,8,12.0
        2,1,100,True,2,work,6,7,8.0
        1,1,100,True,1,escort,5,6,8.0
        """;

    public static readonly Dictionary<string, (string Name, string Text)[]> Scenarios = new()
    {
        ["plans"] = [("plans.xml", Plans), ("households.xml", Households)],
        ["events"] = [("events.xml", Events), ("plans.xml", Plans)],
        ["activities"] = [("output_activities.csv", OutputActivities), ("output_persons.csv", OutputPersons)],
        ["trips"] = [("output_trips.csv", OutputTrips), ("output_persons.csv", OutputPersons)],
        ["tours"] =
        [
            ("final_trips.csv", SimTrips), ("final_persons.csv", SimPersons), ("final_households.csv", SimHouseholds),
            ("final_tours.csv", SimTours), ("final_joint_tour_participants.csv", SimParticipants),
        ],
    };

    public static void Write(this Support.Scratch folder, string scenario)
    {
        foreach (var (name, text) in Scenarios[scenario]) folder.Write(name, text);
    }
}
