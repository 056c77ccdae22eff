package com.acme.core;

public class OrderNode {}
