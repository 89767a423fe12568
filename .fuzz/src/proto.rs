//! The fields of `gtfs-realtime.proto` that the library reads, for prost.
//!
//! Texts are bytes, since the library never takes them for UTF-8. The header and an entity's trip
//! update are lists, so that it shows when one comes twice.

use prost::Message;

#[derive(Message)]
pub struct FeedMessage {
    #[prost(message, repeated, tag = 1)]
    pub header: Vec<FeedHeader>,
    #[prost(message, repeated, tag = 2)]
    pub entity: Vec<FeedEntity>,
}

#[derive(Message)]
pub struct FeedHeader {
    #[prost(int32, optional, tag = 2)]
    pub incrementality: Option<i32>,
    #[prost(uint64, optional, tag = 3)]
    pub timestamp: Option<u64>,
}

#[derive(Message)]
pub struct FeedEntity {
    #[prost(message, repeated, tag = 3)]
    pub trip_update: Vec<TripUpdate>,
}

#[derive(Message)]
pub struct TripUpdate {
    #[prost(message, optional, tag = 1)]
    pub trip: Option<TripDescriptor>,
    #[prost(message, repeated, tag = 2)]
    pub stop_time_update: Vec<StopTimeUpdate>,
    #[prost(int32, optional, tag = 5)]
    pub delay: Option<i32>,
}

#[derive(Message)]
pub struct TripDescriptor {
    #[prost(bytes = "vec", optional, tag = 1)]
    pub trip_id: Option<Vec<u8>>,
    #[prost(bytes = "vec", optional, tag = 2)]
    pub start_time: Option<Vec<u8>>,
    #[prost(bytes = "vec", optional, tag = 3)]
    pub start_date: Option<Vec<u8>>,
    #[prost(int32, optional, tag = 4)]
    pub schedule_relationship: Option<i32>,
}

#[derive(Message)]
pub struct StopTimeUpdate {
    #[prost(uint32, optional, tag = 1)]
    pub stop_sequence: Option<u32>,
    #[prost(message, optional, tag = 2)]
    pub arrival: Option<StopTimeEvent>,
    #[prost(message, optional, tag = 3)]
    pub departure: Option<StopTimeEvent>,
    #[prost(bytes = "vec", optional, tag = 4)]
    pub stop_id: Option<Vec<u8>>,
    #[prost(int32, optional, tag = 5)]
    pub schedule_relationship: Option<i32>,
    #[prost(message, optional, tag = 6)]
    pub stop_time_properties: Option<StopTimeProperties>,
}

#[derive(Message)]
pub struct StopTimeEvent {
    #[prost(int32, optional, tag = 1)]
    pub delay: Option<i32>,
    #[prost(int64, optional, tag = 2)]
    pub time: Option<i64>,
}

#[derive(Message)]
pub struct StopTimeProperties {
    #[prost(bytes = "vec", optional, tag = 1)]
    pub assigned_stop_id: Option<Vec<u8>>,
}
